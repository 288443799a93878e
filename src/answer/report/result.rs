//! The report of a result: whole, or only C, the map and what they cover.
//!
//! A saved result may be false or inconsistent, so nothing in a report relies on lengths that must agree.

use super::algebra::Shown;
use crate::methods::common::author::Author;
use crate::methods::common::result::Desingularization;
use crate::text::report::Report;
use crate::text::report::text::Page;

const TITLE: &str = "A Néron desingularization";
const UNCHECKED: &str = "Nothing was checked in printing this report. `neron verify` proves a saved result.";

/// A report with more characters than this starts with a summary. It is about two screens.
const LONG_REPORT: usize = 3000;
/// A summary has C and the map themselves, if they have at most this many terms.
const SHORT_ALGEBRA: usize = 40;

/// What this run knows about the claims of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It has checked the hypotheses and built C.
    Computed,
    /// It only prints what it was given.
    Stated,
}

impl Desingularization {
    /// The report in the paper's notation, 80 columns wide and with nothing left out. It checks nothing.
    pub fn to_text(&self) -> String {
        self.report(Standing::Stated).to_text(Page::FILE)
    }

    /// The report as a LaTeX document. It checks nothing.
    pub fn to_latex(&self) -> String {
        self.report(Standing::Stated).to_latex()
    }

    pub(crate) fn report(&self, standing: Standing) -> Report {
        let (mut author, shown) = (Author::new(self, TITLE.into()), Shown::new(self));
        author.out.say(author.origin());
        author.problem();
        author.quotient();
        author.hypotheses(standing);
        author.construction();
        author.out.heading("The smooth algebra $C$");
        author.algebra(&shown);
        author.eliminated();
        author.centre(&shown);
        author.out.heading("The map $π: B → C$ and the congruence");
        author.map(&shown);
        author.class();
        let mut report = author.out;
        if report.length() > LONG_REPORT {
            report.blocks.splice(1..1, self.summary(&shown, standing).blocks);
        }
        report
    }

    fn summary(&self, shown: &Shown, standing: Standing) -> Report {
        let mut author = Author::new(self, String::new());
        author.out.heading(if standing == Standing::Stated {
            "Summary, as the result states it"
        } else {
            "Summary"
        });
        if shown.size() <= SHORT_ALGEBRA {
            author.algebra(shown);
            author.map(shown);
        } else {
            let place =
                "It and the map $π: B → C$ are in the last two sections, and `--brief` prints only them.";
            author.out.say(format!("{} {place}", shown.counts()));
        }
        author.class();
        author.out
    }

    /// Only C, the map and what they cover.
    pub(crate) fn brief_report(&self, standing: Standing) -> Report {
        let (mut author, problem) = (Author::new(self, TITLE.into()), self.stated_problem());
        if standing == Standing::Stated {
            author.out.say(UNCHECKED);
        }
        author.out.substitutions(&problem);
        author.out.numbers(&problem);
        let shown = Shown::new(self).without_short_definitions();
        author.algebra(&shown);
        author.substituted(&Shown::new(self), &shown);
        author.centre(&shown);
        author.out.say("The map $π: B → C$ is");
        author.map(&shown);
        author.given_terms(&problem);
        if self.quotient.as_ref().is_some_and(|quotient| quotient.exponent.is_none()) {
            author.out.say("The relations of the quotient of $B$ are");
            author.numbered("F", &self.problem.equations);
        }
        author.out.say("The class that is covered is that of $ȳ$ modulo");
        author.class();
        author.out.assumptions(&problem.nonzero, &problem);
        author.out
    }
}

impl Author<'_> {
    fn hypotheses(&mut self, standing: Standing) {
        if standing == Standing::Computed {
            self.out.heading("Hypotheses checked");
        } else {
            self.out.heading("Hypotheses, as the result states them");
            self.out.say(UNCHECKED);
        }
        self.hypotheses_of_method();
        self.known_terms();
    }
}
