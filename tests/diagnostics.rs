//! What rustc shows for faulty blocks. `TRYBUILD=overwrite` writes the snapshots anew.

#[test]
fn faults_are_shown_at_their_tokens_in_the_languages_words() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
