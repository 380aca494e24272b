;;; Dumps files with the reader of Guile, under its default read options.

(use-modules (ice-9 rdelim) (ice-9 textual-ports) (rnrs bytevectors))

(define (put text) (put-string (current-output-port) text))
(define (next-path) (force-output) (read-line))
(define make-table make-hash-table)
(define table-get hashq-ref)
(define table-put! hashq-set!)

(define (bytes-of x)
  (and (bytevector? x) (memq (array-type x) '(vu8 u8)) (bytevector->u8-list x)))

(define (emit-special x)
  (cond ((keyword? x) (emit-text "keyword" (symbol->string (keyword->symbol x))))
        ((eq? x #nil) (emit-text "opaque" "#nil"))
        ((and (array? x) (not (or (string? x) (vector? x) (bytes-of x))))
         (emit-text "opaque" (object->string x)))
        (else #f)))

(define (try thunk)
  (catch #t thunk
    (lambda (key . arguments)
      (call-with-output-string (lambda (port) (print-exception port #f key arguments))))))

(define (read-file path)
  (let ((text (call-with-input-file path get-string-all #:encoding "UTF-8")))
    (call-with-input-string text read-all)))

(include "emit.scm")
(dump-files)
