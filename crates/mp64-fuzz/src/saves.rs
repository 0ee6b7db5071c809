//! The file of a program's saved data, whole and damaged.

use mp64_machine::outside::Saves;

use crate::dice::Dice;

/// What is saved reads back, and any bytes are refused or hold no more than their own size.
/// Tells whether the damaged file was read.
pub fn saves(input: &[u8]) -> bool {
    let (mut dice, mut saves) = (Dice::new(input), Saves::default());
    for _ in 0..dice.below(5) {
        let [name, data] = [4, 40].map(|most| vec![dice.byte(); dice.below(most) as usize]);
        assert_eq!(saves.insert(&name, &data).is_ok(), !name.is_empty());
    }
    let mut bytes = saves.to_bytes();
    assert_eq!(Saves::from_bytes(&bytes).unwrap(), saves);
    let at = dice.below(bytes.len() as u64) as usize;
    bytes[at] = dice.byte();
    if dice.one_in(8) {
        bytes.splice(at.., dice.rest().iter().copied());
    }
    let read = Saves::from_bytes(&bytes);
    read.inspect(|it| assert_eq!(it.to_bytes().len(), bytes.len()))
        .is_ok()
}
