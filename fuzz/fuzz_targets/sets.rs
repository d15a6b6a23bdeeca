#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(sets) = paircover_fuzz::input(bytes, None).sets() {
        paircover_fuzz::solvable(&sets.data);
    }
});
