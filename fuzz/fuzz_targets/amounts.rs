#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let known = ["a", "b", "1", "New York"].into_iter().collect();
    if let Ok(costs) = paircover_fuzz::input(bytes, None).costs(&known, |_| false) {
        assert_eq!(costs.data.units().len(), 4);
    }
    if let Ok(trips) = paircover_fuzz::input(bytes, None).demand(&known) {
        assert!(trips.data.iter().all(|&(s, t, _)| s != t && s.max(t) < 4));
    }
    if let Ok(loaded) = paircover_fuzz::input(bytes, None).directed().lengths("weight").network() {
        assert!(loaded.data.edges() >= loaded.data.graph().edges());
    }
    if let Ok(loaded) = paircover_fuzz::input(bytes, None).edge_weights("weight").graph() {
        assert_eq!(loaded.weights.map(|all| all.units().len()), Some(loaded.data.edges()));
    }
});
