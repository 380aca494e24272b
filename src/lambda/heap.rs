//! The reducer's memory: suspended terms and their environments, with a collector.

use super::code::Index;

/// What a parameter stands for.
#[derive(Clone, Copy)]
pub(super) enum Value {
    /// Code, and the environment that gives meaning to its bound variables.
    Closure(Index, Index),
    /// The parameter of the abstraction at this place in the normal form.
    Parameter(Index),
}

#[derive(Clone, Copy)]
enum Cell {
    Value(Value),
    Binding(Binding),
}

#[derive(Clone, Copy)]
struct Binding {
    value: Index,
    outer: Index,
    /// A binding further out, placed as in a skew-binary list so that lookup is logarithmic.
    shortcut: Index,
    depth: Index,
}

/// The environment that binds nothing.
pub(super) const EMPTY: Index = 0;

const FIRST_COLLECTION: usize = 1 << 16;

pub(super) struct Heap {
    cells: Vec<Cell>,
    vacant: Vec<Index>,
    /// How many cells may be in use before the next collection.
    allowance: usize,
}

impl Heap {
    pub fn new() -> Heap {
        let empty = Binding { value: EMPTY, outer: EMPTY, shortcut: EMPTY, depth: 0 };
        Heap { cells: vec![Cell::Binding(empty)], vacant: Vec::new(), allowance: FIRST_COLLECTION }
    }

    pub fn store(&mut self, value: Value) -> Index {
        self.allocate(Cell::Value(value))
    }

    pub fn value(&self, index: Index) -> Value {
        match self.cells[index as usize] {
            Cell::Value(value) => value,
            Cell::Binding(_) => unreachable!("an environment is used as a value"),
        }
    }

    pub fn update(&mut self, index: Index, value: Value) {
        self.cells[index as usize] = Cell::Value(value);
    }

    /// The environment `outer` with one more value.
    pub fn bind(&mut self, value: Index, outer: Index) -> Index {
        let near = self.binding(outer);
        let far = self.binding(near.shortcut);
        let is_even = near.depth - far.depth == far.depth - self.binding(far.shortcut).depth;
        let shortcut = if is_even { far.shortcut } else { outer };
        self.allocate(Cell::Binding(Binding { value, outer, shortcut, depth: near.depth + 1 }))
    }

    /// The value that was bound `distance` bindings before the last.
    pub fn look_up(&self, environment: Index, distance: Index) -> Index {
        let mut binding = self.binding(environment);
        let depth = binding.depth - distance;
        while binding.depth > depth {
            let far = self.binding(binding.shortcut);
            binding = if far.depth >= depth { far } else { self.binding(binding.outer) };
        }
        binding.value
    }

    pub fn is_due_for_collection(&self) -> bool {
        self.cells.len() - self.vacant.len() > self.allowance
    }

    /// Frees every cell that the roots do not lead to, and gives the number that are left.
    pub fn collect(&mut self, mut roots: Vec<Index>) -> usize {
        let root_count = roots.len();
        let mut is_live = vec![false; self.cells.len()];
        is_live[EMPTY as usize] = true;
        while let Some(index) = roots.pop() {
            if !std::mem::replace(&mut is_live[index as usize], true) {
                match self.cells[index as usize] {
                    Cell::Value(Value::Closure(_, environment)) => roots.push(environment),
                    Cell::Value(Value::Parameter(_)) => {}
                    Cell::Binding(binding) => roots.extend([binding.outer, binding.value]),
                }
            }
        }
        self.vacant.clear();
        self.vacant.extend((0..).zip(is_live).filter(|(_, live)| !live).map(|(index, _)| index));
        let live = self.cells.len() - self.vacant.len();
        // The next collection waits until new cells have paid for it.
        self.allowance = self.cells.len().max(2 * live + root_count / 2);
        live
    }

    fn binding(&self, index: Index) -> Binding {
        match self.cells[index as usize] {
            Cell::Binding(binding) => binding,
            Cell::Value(_) => unreachable!("a value is used as an environment"),
        }
    }

    fn allocate(&mut self, cell: Cell) -> Index {
        if let Some(index) = self.vacant.pop() {
            self.cells[index as usize] = cell;
            return index;
        }
        self.cells.push(cell);
        (self.cells.len() - 1) as Index
    }
}
