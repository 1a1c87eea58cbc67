//! What Polygenea's conceptual model adds to the notation.

use crate::common::{self, convert_plain, lines, read, text};

#[test]
fn plain_gives_polygeneas_belief_snapshot() {
    let source = r#"O({},{"title":"Census"}) O({},{"title":"Register"})
        S(0,"john") P(0,"name",2,"John Harker") S(1,"groom") P(1,"name",4,"J. Harker")
        D({2,4},"same village") T(6,"same",{2,4}) A(7) P(6,"born",8,"1820")
        S(1,"mary") C(1,"spouse",10,4) P(0,"legibility",3,"faded")"#;
    let turtle = convert_plain(source, "polygenea", "turtle");
    let said = lines(&read(text(&turtle), "turtle").graph);
    for line in [
        r#"<john> <name> "John Harker""#,
        r#"<john> <name> "J. Harker""#,
        r#"<john> <born> "1820""#,
        "<mary> <spouse> <john>",
    ] {
        assert!(said.iter().any(|said| said == line), "{line} in {said:#?}");
    }
    assert!(
        said.iter()
            .any(|line| line.ends_with(r#"#object> "John Harker""#))
            && !text(&turtle).contains("groom")
    );

    let quads = read(
        text(&convert_plain(source, "polygenea", "nquads")),
        "nquads",
    )
    .graph;
    let with = |predicate: &'static str| {
        quads
            .statements()
            .iter()
            .filter(|said| quads.terms.value(said.predicate).ends_with(predicate))
            .collect::<Vec<_>>()
            .into_iter()
    };
    let step = with("born").next().unwrap().context;
    let sources: Vec<_> = with("wasDerivedFrom")
        .filter(|said| Some(said.subject) == step)
        .map(|said| said.object)
        .collect();
    assert_eq!(
        sources,
        Vec::from_iter(with("title").map(|said| said.subject))
    );
}

#[test]
fn polygenea_allows_a_querys_own_index_and_minus_one_in_a_template() {
    for source in [
        "E([P(,,,QSame(0,1))],[])\n",
        "E([S()],[P(,\"k\",,\"v\")])\n",
    ] {
        assert_eq!(
            text(&common::there_and_back(source, "polygenea", "turtle")),
            source
        );
        assert_eq!(
            graphtrip::formats::polygenea::Model::parse(source)
                .unwrap()
                .print()
                .unwrap(),
            source
        );
    }
}
