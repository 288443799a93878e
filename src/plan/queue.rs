//! The order in which the rows run: round after round, each until it has ended.

use std::collections::VecDeque;

use super::table::{Row, Turn};

/// A row that has not ended.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub row: &'static Row,
    pub turn: Turn,
    /// How often it was cut short.
    pub times: u32,
    /// The allowance that it last had.
    pub allowance: u64,
}

pub(super) struct Queue {
    this_round: VecDeque<Waiting>,
    next_round: Vec<Waiting>,
    /// Whether the rows of the last turn still wait for the others.
    is_patient: bool,
}

impl Queue {
    /// If `is_patient`, no weaker answer is taken in the first round while a better one may come in the second.
    pub fn new(rows: impl Iterator<Item = (Turn, &'static Row)>, is_patient: bool) -> Self {
        let mut rows: Vec<Waiting> =
            rows.map(|(turn, row)| Waiting { row, turn, times: 0, allowance: 0 }).collect();
        rows.sort_by_key(|waiting| waiting.turn);
        Self { this_round: rows.into(), next_round: Vec::new(), is_patient }
    }

    /// Takes out the row whose turn it is.
    pub fn take(&mut self) -> Option<Waiting> {
        let is_over = self.this_round.front().is_none_or(|next| self.is_patient && next.turn == Turn::Last);
        if is_over {
            self.this_round = self.next_round.drain(..).chain(self.this_round.drain(..)).collect();
            self.is_patient = false;
        }
        self.this_round.pop_front()
    }

    /// Puts back a row that was cut short at this `allowance`.
    pub fn put_back(&mut self, waiting: Waiting, allowance: u64) {
        self.next_round.push(Waiting { times: waiting.times + 1, allowance, ..waiting });
    }

    /// Drops the later rows that need the hypotheses of the theorem.
    pub fn leave_the_theorem(&mut self) {
        self.this_round.retain(|waiting| waiting.turn == Turn::Last);
    }

    pub fn is_empty(&self) -> bool {
        self.this_round.is_empty() && self.next_round.is_empty()
    }
}
