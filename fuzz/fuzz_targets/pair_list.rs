#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let known = ["a", "b", "1", "New York"].into_iter().collect();
    if let Ok(conflicts) = paircover_fuzz::input(bytes, None).conflicts(&known) {
        assert!(conflicts.data.iter().all(|&(a, b)| a != b && a.max(b) < 4));
        let needs = paircover_fuzz::input(bytes, None).needs(&known).expect("they read as needs");
        assert_eq!(needs.data.len(), conflicts.data.len());
    }
});
