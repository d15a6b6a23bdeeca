#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(table) = paircover_fuzz::input(bytes, None).table() {
        paircover_fuzz::solvable(&table.data);
    }
});
