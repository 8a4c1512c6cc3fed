use super::translate_all;
use std::fs;
use tempfile::TempDir;

fn package(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        super::write(&folder.path().join(name), "").unwrap();
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    folder
}

#[test]
fn every_file_is_translated_to_its_own_path_and_none_outlives_its_source() {
    let sources = package(&[
        (
            "src/main.grs",
            b"\xEF\xBB\xBF//! Docs.\r\n/*! More. */\r\nfn f() { graph!< g = \xC2\xACg; > }\r\n",
        ),
        ("src/deep/more.grs", b"mod m { //! Kept.\n}"),
        ("src/plain.rs", b"("),
        ("src/.#main.grs", b"("),
    ]);
    let out = package(&[("src/gone.grs", b"")]);
    translate_all(sources.path(), out.path()).unwrap();
    let rust = |name| fs::read_to_string(out.path().join(name)).ok();
    assert!(rust("src/main.grs").unwrap().starts_with("//  Docs.\n/*  More. */\nfn f() { "));
    assert_eq!(rust("src/deep/more.grs").unwrap(), "mod m { //! Kept.\n}");
    assert_eq!([rust("src/plain.rs"), rust("src/gone.grs")], [None, None]);
}

#[test]
fn the_faults_of_all_files_are_reported_with_their_places() {
    let sources =
        package(&[("src/a.grs", b"\nfn f() {"), ("src/b.grs", b"fn f() { graph!(g = TREEE) }")]);
    let said = format!("{:?}", translate_all(sources.path(), package(&[]).path()).unwrap_err());
    assert!(said.contains("a.grs:2:8\n") && said.contains("b.grs:1:21\n"), "{said}");
}
