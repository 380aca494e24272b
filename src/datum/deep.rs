use std::fmt;
use std::hash::{Hash, Hasher};

use crate::stack::deeper;

/// A value that may hold data nested to any depth. Each way of walking it makes room first.
#[derive(Default)]
pub(super) struct Deep<T: Default>(pub T);

impl<T: Default> Deep<T> {
    pub fn into_inner(mut self) -> T {
        std::mem::take(&mut self.0)
    }
}

impl<T: Default> Drop for Deep<T> {
    #[inline]
    fn drop(&mut self) {
        deeper(|| drop(std::mem::take(&mut self.0)));
    }
}

impl<T: Default + Clone> Clone for Deep<T> {
    fn clone(&self) -> Self {
        deeper(|| Deep(self.0.clone()))
    }
}

impl<T: Default + PartialEq> PartialEq for Deep<T> {
    fn eq(&self, other: &Self) -> bool {
        deeper(|| self.0 == other.0)
    }
}

impl<T: Default + Eq> Eq for Deep<T> {}

impl<T: Default + Hash> Hash for Deep<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        deeper(|| self.0.hash(state));
    }
}

impl<T: Default + fmt::Debug> fmt::Debug for Deep<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
