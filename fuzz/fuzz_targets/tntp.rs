#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paircover_fuzz::graph(bytes, Some(paircover::io::Format::Tntp));
});
