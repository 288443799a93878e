//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use super::help;
use super::options::Flags;
use crate::error::{Result, fail};
use crate::plan::request::Method;
use crate::text::files::flags::Statement;

/// Constructive General Néron Desingularization.
///
/// Given a local ring A, an algebra B = A[Y]/I and an approximate solution of I, neron builds a
/// standard smooth A-algebra C and a map B → C through which every nearby true solution factors.
#[derive(Debug, Parser)]
#[command(name = "neron", version, max_term_width = 100, after_help = help::OVERVIEW)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Build the smooth algebra C and the map B → C
    #[command(after_help = help::DESING)]
    Desing(Solve),
    /// Prove a saved result, or name the claim that fails
    #[command(
        after_help = "Examples:\n  neron verify node.json\n  neron desing node.toml --json | neron verify -"
    )]
    Verify(Saved),
    /// Print a saved result in any format, without checking it
    #[command(after_help = "Examples:\n  neron show node.json --full\n  neron show node.json -o node.tex")]
    Show {
        #[command(flatten)]
        saved: Saved,
        /// In text and LaTeX, print only C, the map and what they cover
        #[arg(long)]
        brief: bool,
    },
    /// Find a true solution near the approximate one, to any order
    #[command(after_help = help::LIFT)]
    Lift(Lift),
    /// List all solutions of a system that has finitely many, and prove that there are no more
    #[command(after_help = help::BRANCHES)]
    Branches(List),
    /// Find the point of C over a true solution
    #[command(after_help = help::FACTOR)]
    Factor(Factor),
    /// Show where B is not smooth, and the precision that each method needs
    #[command(after_help = "Examples:\n  neron locus node.toml\n  neron locus node.toml --radical --json")]
    Locus {
        /// The problem, in TOML or JSON
        #[arg(value_hint = ValueHint::FilePath, required_unless_present = "equations")]
        problem: Option<PathBuf>,
        /// Also compute the radical, which is Elkik's ideal itself; this can be slow
        #[arg(long)]
        radical: bool,
        #[command(flatten)]
        inline: Inline,
    },
    /// Write neron.lib, which brings these commands into Singular
    #[command(after_help = "Examples:\n  neron install-lib\n  neron install-lib ~/singular")]
    InstallLib {
        /// The folder [default: one in which Singular looks, else ~/.local/share/neron]
        #[arg(value_hint = ValueHint::DirPath)]
        dir: Option<PathBuf>,
    },
    /// Show which Singular and which back ends work here, and how to mend the rest
    #[command(after_help = "Examples:\n  neron doctor\n  neron doctor --singular /opt/singular/bin/Singular")]
    Doctor,
    /// Do one job for neron.lib
    #[command(hide = true)]
    ServeLib {
        /// The version of the protocol
        #[arg(value_parser = ["1"])]
        protocol: String,
    },
    /// Have Singular alone check a result, with none of neron's arithmetic
    #[command(
        after_help = "Examples:\n  neron crosscheck node.toml\n  neron crosscheck node.json --bases 60\n  neron show node.json -o check.sing && Singular -q check.sing"
    )]
    Crosscheck(Crosscheck),
    /// Print a script that completes neron's commands in a shell
    #[command(after_help = help::COMPLETIONS)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// A problem, and how to solve it.
#[derive(Debug, Args)]
pub(super) struct Solve {
    /// The problem, in TOML or JSON
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "equations")]
    pub problem: Option<PathBuf>,
    /// How to build C
    #[arg(long, value_enum, default_value = "auto")]
    pub method: MethodName,
    /// Over a curve, take a solution in the non-smooth locus to stay there, and build C for that quotient of B
    #[arg(long)]
    pub inside: bool,
    /// In text and LaTeX, print only C, the map and what they cover
    #[arg(long)]
    pub brief: bool,
    #[command(flatten)]
    pub inline: Inline,
    #[command(flatten)]
    pub chosen: Chosen,
}

/// What the flags say of a problem.
#[derive(Debug, Args)]
pub(super) struct Inline {
    /// An equation, in place of a file; may be repeated
    #[arg(long = "equation", value_name = "EQUATION", allow_hyphen_values = true)]
    equations: Vec<String>,
    /// The first terms of an unknown of the equations, such as 'y = x + O(x^2)'; one for each unknown
    #[arg(long = "start", value_name = "NAME=VALUE")]
    starts: Vec<String>,
    /// The base variables; any other name is then a parameter [default: all names that have no start]
    #[arg(long, value_name = "NAMES")]
    base: Vec<String>,
    /// An algebraic number, as in 'a^2 = 2', or the name of a parameter; may be repeated
    #[arg(long, value_name = "RELATION", allow_hyphen_values = true)]
    residue: Vec<String>,
    /// The characteristic of the equations [default: 0]
    #[arg(long, value_name = "P")]
    characteristic: Option<String>,
    /// Work over the P-adic integers: the prime P counts in orders like a base variable
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    prime: Option<String>,
    /// Work at another point or on a ramified branch, as with 'x = 2 + t' or 'x = t^3'; may be repeated
    #[arg(long = "substitute", value_name = "NAME=VALUE")]
    substitutions: Vec<String>,
}

impl Inline {
    pub fn statement(&self) -> Statement<'_> {
        let Self { equations, starts, base, residue, characteristic, prime, substitutions } = self;
        Statement {
            equations,
            starts,
            substitutions,
            base,
            residue,
            characteristic: characteristic.as_ref(),
            prime: prime.as_ref(),
            system: None,
        }
    }

    /// Refuses the flags that state a problem, where a file does.
    pub fn check_with_file(&self) -> Result<()> {
        let lists = [&self.equations, &self.starts, &self.base, &self.residue];
        if lists.iter().any(|list| !list.is_empty()) || self.characteristic.is_some() || self.prime.is_some()
        {
            fail!(
                Malformed,
                "--equation, --start, --base, --residue, --characteristic and --prime stand in place of a file: give one or the other"
            );
        }
        Ok(())
    }
}

#[derive(Debug, Args)]
pub(super) struct Saved {
    /// A result, as `neron desing --json` writes it
    #[arg(value_hint = ValueHint::FilePath)]
    pub result: PathBuf,
}

#[derive(Debug, Args)]
pub(super) struct Lift {
    /// A problem, or a saved result
    #[arg(value_name = "PROBLEM|RESULT", value_hint = ValueHint::FilePath, required_unless_present = "equations")]
    pub input: Option<PathBuf>,
    /// Give the solution modulo (x)^M
    #[arg(long, value_name = "M", value_parser = order, allow_negative_numbers = true)]
    pub precision: u32,
    /// Give a value to a free variable of C; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = setting)]
    pub settings: Vec<(String, String)>,
    /// How to build C for a problem
    #[arg(long, value_enum, default_value = "auto")]
    pub method: MethodName,
    #[command(flatten)]
    pub inline: Inline,
    #[command(flatten)]
    pub chosen: Chosen,
}

#[derive(Debug, Args)]
pub(super) struct List {
    /// The equations, as a problem in TOML or JSON
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "equations")]
    pub problem: Option<PathBuf>,
    /// Give the solutions modulo x^M, and further where they part later
    #[arg(long, value_name = "M", value_parser = order, allow_negative_numbers = true)]
    pub precision: u32,
    #[command(flatten)]
    pub inline: Inline,
    #[command(flatten)]
    pub sought: Sought,
}

/// What the flags say of a system, beside its equations.
#[derive(Debug, Args)]
pub(super) struct Sought {
    /// The unknowns of --equation, where they have no start
    #[arg(long = "unknown", value_name = "NAMES")]
    pub unknowns: Vec<String>,
    /// The point at which branches are expanded, as in x=1/3 or x=infinity [default: 0]
    #[arg(long, value_name = "NAME=VALUE")]
    pub at: Option<String>,
}

/// A branch in place of a start.
#[derive(Debug, Args)]
pub(super) struct Chosen {
    /// Start from this branch of a saved list, or of the list that `neron branches` gives for the same input
    #[arg(long, value_name = "N", value_parser = order)]
    branch: Option<u32>,
    #[command(flatten)]
    pub sought: Sought,
}

impl Chosen {
    /// The position of the branch in the list, if one was chosen.
    pub fn position(&self) -> Result<Option<usize>> {
        if self.branch.is_none() && !(self.sought.unknowns.is_empty() && self.sought.at.is_none()) {
            fail!(Malformed, "--unknown and --at go with --branch; without it, give each unknown a --start");
        }
        Ok(self.branch.map(|number| number as usize - 1))
    }
}

#[derive(Debug, Args)]
pub(super) struct Factor {
    #[command(flatten)]
    pub saved: Saved,
    /// A true solution: a file with `precision` and `[solution]`
    #[arg(value_hint = ValueHint::FilePath)]
    pub solution: PathBuf,
    /// Give the point modulo (x)^M
    #[arg(long, value_name = "M", value_parser = order, allow_negative_numbers = true)]
    pub precision: u32,
}

#[derive(Debug, Args)]
pub(super) struct Crosscheck {
    /// A problem, which is solved first, or a saved result
    #[arg(value_name = "PROBLEM|RESULT", value_hint = ValueHint::FilePath)]
    pub input: PathBuf,
    /// How to build C for a problem
    #[arg(long, value_enum, default_value = "auto")]
    pub method: MethodName,
    /// The time allowed for standard bases of C [default: 5 if C is small, else 0]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(..=100_000))]
    pub bases: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum MethodName {
    /// Whichever applies and has enough precision; `desing` prefers the recursion
    Auto,
    /// The recursion of Kosar, Pfister and Popescu, with one level for each dimension
    Recursive,
    /// One step and less precision, for complete intersections
    Direct,
    /// One step with an order for each unknown, for dense points
    Orders,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Recursive => Self::Recursive,
            MethodName::Direct => Self::Direct,
            MethodName::Orders => Self::Orders,
        }
    }
}

fn order(text: &str) -> std::result::Result<u32, &'static str> {
    match text.parse() {
        Ok(order @ 1..) => Ok(order),
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Err("that is too large"),
        _ => Err("expected a whole number, 1 or more"),
    }
}

fn setting(text: &str) -> std::result::Result<(String, String), &'static str> {
    match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
        Some((name, value)) if !name.is_empty() && !value.is_empty() => Ok((name.into(), value.into())),
        _ => Err("expected NAME=VALUE, such as 'T2_1=5*x'"),
    }
}
