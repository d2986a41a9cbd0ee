//! A set of numbered facts about one outcome. The methods count them and do not know their meaning.

use std::ops::BitOrAssign;

const WORDS: usize = 2;
const WORD_BITS: usize = u64::BITS as usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Flags([u64; WORDS]);

impl Flags {
    /// Flags are numbered below this. For more, raise `WORDS`.
    pub const CAPACITY: usize = WORDS * WORD_BITS;
    pub const NONE: Self = Self([0; WORDS]);

    #[inline]
    pub fn insert(&mut self, flag: usize) {
        self.0[flag / WORD_BITS] |= 1 << (flag % WORD_BITS);
    }

    pub fn contains(self, flag: usize) -> bool {
        self.0[flag / WORD_BITS] >> (flag % WORD_BITS) & 1 == 1
    }

    /// In rising order.
    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let (index, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
            let lowest = word.trailing_zeros() as usize;
            *word &= *word - 1;
            Some(index * WORD_BITS + lowest)
        })
    }
}

impl BitOrAssign for Flags {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        for (word, added) in self.0.iter_mut().zip(other.0) {
            *word |= added;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_on_both_sides_of_a_word_come_back_in_order() {
        let numbers = [0, 63, 64, Flags::CAPACITY - 1];
        let mut all = Flags::NONE;
        for number in numbers.into_iter().rev() {
            let mut one = Flags::NONE;
            one.insert(number);
            all |= one;
        }
        assert_eq!(all.iter().collect::<Vec<_>>(), numbers);
        assert!(all.contains(64) && !all.contains(65));
    }
}
