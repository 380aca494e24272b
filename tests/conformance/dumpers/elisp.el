;;; elisp.el --- Dumps files with the reader of Emacs  -*- lexical-binding: t -*-

;; The protocol is described in kit/readers.py.  JSON is built in the current buffer.

(defvar caten-visits nil "Maps each cons and vector of a datum to `once' or `many'.")

(defconst caten-file-name (make-symbol "file") "What #$ reads as.")

(defun caten-count-visits (x)
  (while (and (or (consp x) (and (vectorp x) (> (length x) 0)))
              (eq 'once (puthash x (if (gethash x caten-visits) 'many 'once) caten-visits)))
    (if (consp x)
        (caten-count-visits (pop x))
      (mapc #'caten-count-visits x)
      (setq x nil))))

(defun caten-shared-p (x)
  (eq (gethash x caten-visits) 'many))

(defun caten-opaque (why x)
  "Writes a node that matches anything, with a digest of X for the round trip to compare."
  (let* ((print-circle t)
         (print-gensym t)
         (print-escape-multibyte t)
         (digest (md5 (prin1-to-string x) nil nil 'utf-8-emacs-unix)))
    (insert "{\"opaque\":\"" why " " digest "\"}")))

(defun caten-text (kind text)
  (if (string-match-p "[^\0-\ud7ff\ue000-\U0010ffff]" (string-to-multibyte text))
      (caten-opaque "raw-byte or non-Unicode text" text)
    (insert "{\"" kind "\":" (decode-coding-string (json-serialize text) 'utf-8-unix) "}")))

(defun caten-real-text (x)
  (cond ((isnan x) "nan")
        ((= x 1.0e+INF) "inf")
        ((= x -1.0e+INF) "-inf")
        (t (number-to-string x))))

(defun caten-list (x)
  (insert "{\"list\":[")
  (while (and (consp x) (not (caten-shared-p x)))
    (unless (eq (char-before) ?\[) (insert ","))
    (caten-emit (pop x)))
  (insert "]")
  (when x
    (insert ",\"tail\":")
    (caten-emit x))
  (insert "}"))

(defun caten-vector (x)
  (insert "{\"vector\":[")
  (dotimes (i (length x))
    (when (> i 0) (insert ","))
    (caten-emit (aref x i)))
  (insert "]}"))

(defun caten-emit (x)
  (cond ((caten-shared-p x) (caten-opaque "shared structure" x))
        ((listp x) (caten-list x))
        ((eq x caten-file-name) (caten-opaque "#$" x))
        ((keywordp x) (caten-text "keyword" (substring (symbol-name x) 1)))
        ((symbolp x) (if (intern-soft x)
                         (caten-text "symbol" (symbol-name x))
                       (caten-opaque "uninterned symbol" x)))
        ((integerp x) (insert "{\"integer\":\"" (number-to-string x) "\"}"))
        ((floatp x) (caten-text "real" (caten-real-text x)))
        ((stringp x) (if (object-intervals x)
                         (caten-opaque "propertized string" x)
                       (caten-text "string" x)))
        ((vectorp x) (caten-vector x))
        ((and (recordp x) (not (hash-table-p x))) (caten-opaque "record" x))
        (t (caten-opaque (symbol-name (type-of x)) x))))

(defun caten-at-end-p ()
  "Skips blanks and comments, since `read' signals alike at a clean end and inside a datum."
  (while (looking-at "[\0- \u00a0]+\\|;.*\\|#!.*")
    (goto-char (match-end 0)))
  (eobp))

(defun caten-read-file (path)
  (with-temp-buffer
    (let ((coding-system-for-read 'utf-8-unix)
          (file-name-handler-alist nil)
          (load-file-name caten-file-name)
          (load-true-file-name nil)
          (data nil))
      (insert-file-contents path)
      (while (not (caten-at-end-p))
        (push (read (current-buffer)) data))
      (nreverse data))))

(defun caten-dump (path)
  (with-temp-buffer
    (condition-case result
        (caten-read-file path)
      (error (insert "#rejected " (string-replace "\n" " " (error-message-string result)) "\n"))
      (:success (dolist (datum result)
                  (let ((caten-visits (make-hash-table :test #'eq)))
                    (caten-count-visits datum)
                    (caten-emit datum)
                    (insert "\n")))
                (insert "#ok\n")))
    (send-string-to-terminal (encode-coding-string (buffer-string) 'utf-8-unix))))

(mapc #'byte-compile
      '(caten-count-visits caten-shared-p caten-text caten-list caten-vector caten-emit))

(let ((gc-cons-threshold 100000000)
      (attempt-stack-overflow-recovery nil) ; Recovery would wait for a keyboard for ever.
      (max-lisp-eval-depth 500000)
      (max-specpdl-size 2000000)
      (path nil))
  (while (setq path (ignore-error error (read-from-minibuffer "")))
    (caten-dump path)))
