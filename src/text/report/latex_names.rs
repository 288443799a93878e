//! Names and symbols in LaTeX. No character of a user's text reaches TeX unless it is known to be harmless.

use std::collections::{BTreeMap, BTreeSet};

/// Greek letters by their commands. A name such as `alpha` is set as the letter too.
const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta \
    ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma τ tau υ upsilon \
    φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi \
    Ψ Psi Ω Omega";

/// Other characters of our notation, by their commands.
const SYMBOLS: &str = "→ to ↦ mapsto ⊂ subset ⊃ supset ⊄ not\\subset ∈ in ∉ notin ≡ equiv ≠ neq ≤ leq ≥ geq \
    × times · cdot ⊗ otimes ∩ cap ∂ partial ∑ sum … ldots √ surd 𝔪 mathfrak{m} 𝔠 mathfrak{c} 𝔞 mathfrak{a} \
    𝒥 mathcal{J} ȳ bar{y} ℚ mathbb{Q} ℤ mathbb{Z} 𝔽 mathbb{F} ℓ ell";

/// Accented letters that LaTeX sets with its default fonts.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

/// A longer name is set letter by letter, so that it can be broken.
const LONG_NAME: usize = 20;

fn pairs(table: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    table.split(' ').step_by(2).zip(table.split(' ').skip(1).step_by(2))
}

/// The command for a character in math mode, if it has one.
pub(crate) fn command(c: char) -> Option<String> {
    let found = pairs(GREEK).chain(pairs(SYMBOLS)).find(|pair| pair.0.starts_with(c));
    found.map(|pair| format!("\\{} ", pair.1))
}

/// Any character, in text mode. One that the default fonts lack is given by its code.
pub(crate) fn in_text(c: char) -> String {
    match c {
        _ if c.is_ascii_alphanumeric() || " .,;:!?()[]+-*/=@'".contains(c) || ACCENTED.contains(c) => {
            c.into()
        }
        _ if c.is_ascii_graphic() => format!("\\texttt{{\\symbol{{{}}}}}", u32::from(c)),
        '′' => "$'$".into(),
        '″' => "$''$".into(),
        '−' => "$-$".into(),
        _ => command(c).map_or_else(|| format!("[U+{:04X}]", u32::from(c)), |command| format!("${command}$")),
    }
}

/// How each of `names` is set. Names that would look alike, such as `x1` and `x_1`, are set as they are typed.
pub(crate) fn spellings<'a>(names: &BTreeSet<&'a str>) -> BTreeMap<&'a str, String> {
    let mut groups = BTreeMap::<Option<String>, Vec<&str>>::new();
    names.iter().for_each(|name| groups.entry(typeset(name)).or_default().push(name));
    let mut spellings = BTreeMap::new();
    for (form, names) in groups {
        let form = form.filter(|_| names.len() == 1);
        spellings
            .extend(names.into_iter().map(|name| (name, form.clone().unwrap_or_else(|| as_typed(name)))));
    }
    spellings
}

fn as_typed(name: &str) -> String {
    let letters: Vec<String> = name.chars().map(in_text).collect();
    let boxes: Vec<String> = letters.chunks(4).map(|some| format!("\\texttt{{{}}}", some.concat())).collect();
    boxes.join(if letters.len() > LONG_NAME { "\\allowbreak\n" } else { "" })
}

/// A stem, then perhaps indices, then perhaps primes.
fn typeset(name: &str) -> Option<String> {
    let bare = name.trim_end_matches(['\'', '′', '″']);
    let primes: String = name[bare.len()..].chars().map(|c| if c == '″' { "''" } else { "'" }).collect();
    let (stem, index) = bare.split_at(bare.find(|c: char| !c.is_alphabetic()).unwrap_or(bare.len()));
    let stem = letters(stem).filter(|_| name.chars().count() <= LONG_NAME)?;
    let index: String = index
        .chars()
        .map(|c| ('₀'..='₉').zip('0'..='9').find(|pair| pair.0 == c).map_or(c, |p| p.1))
        .collect();
    let parts = index.split(['_', ',', '(', ')', '[', ']', '{', '}']).filter(|part| !part.is_empty());
    let part =
        |part: &str| if part.bytes().all(|b| b.is_ascii_digit()) { Some(part.into()) } else { letters(part) };
    match parts.map(part).collect::<Option<Vec<String>>>()?.join(",") {
        _ if index.is_empty() => Some(stem + &primes),
        parts if parts.is_empty() => None,
        parts => Some(format!("{stem}_{{{parts}}}{primes}")),
    }
}

fn letters(word: &str) -> Option<String> {
    let mut chars = word.chars();
    match (chars.next()?, chars.next()) {
        (c, None) if c.is_ascii_alphabetic() => Some(word.into()),
        (c, None) => command(c),
        _ if pairs(GREEK).any(|pair| pair.1 == word) => Some(format!("\\{word} ")),
        _ => word.bytes().all(|b| b.is_ascii_alphabetic()).then(|| format!("\\mathrm{{{word}}}")),
    }
}
