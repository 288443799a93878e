//! Builds the shim around libSingular, and its bindings. Where that cannot be done, the crate is
//! built without the ffi back end, and keeps the reason for whoever asks for it.

use std::env;
use std::path::{Path, PathBuf};

const HEADER: &str = "src/kernel/singular/ffi/shim.h";
const SOURCE: &str = "src/kernel/singular/ffi/shim.cc";

fn main() {
    println!("cargo::rustc-check-cfg=cfg(ffi)");
    println!("cargo::rerun-if-changed={HEADER}");
    println!("cargo::rerun-if-changed={SOURCE}");
    println!("cargo::rerun-if-env-changed=LIBCLANG_PATH");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    match build_ffi(&out) {
        Ok(()) => println!("cargo::rustc-cfg=ffi"),
        Err(reason) => {
            println!("cargo::warning=building without the ffi back end: {reason}");
            println!("cargo::rustc-env=NERON_NO_FFI={reason}");
        }
    }
}

fn build_ffi(out: &Path) -> Result<(), &'static str> {
    let singular = pkg_config::Config::new()
        .cargo_metadata(false)
        .env_metadata(true)
        .probe("Singular")
        .map_err(|_| "pkg-config did not find the headers of Singular")?;
    generate_bindings(&out.join("bindings.rs"))?;
    compile_shim(&singular, &out.join("shim.so"))
}

fn generate_bindings(file: &Path) -> Result<(), &'static str> {
    // bindgen panics where libclang is missing.
    let generated = std::panic::catch_unwind(|| {
        bindgen::builder()
            .header(HEADER)
            .allowlist_function("neron_.*")
            .dynamic_library_name("Shim")
            .dynamic_link_require_all(true)
            .wrap_unsafe_ops(true)
            .generate_comments(false)
            .formatter(bindgen::Formatter::None)
            .generate()
    });
    let bindings = generated.map_err(|_| "libclang was not found")?.map_err(|_| "bindgen failed")?;
    bindings.write_to_file(file).map_err(|_| "the bindings could not be written")
}

/// Only the shim links to libSingular, so the binary starts without it.
fn compile_shim(singular: &pkg_config::Library, file: &Path) -> Result<(), &'static str> {
    const NO_COMPILER: &str = "no C++ compiler was found";
    let mut build = cc::Build::new();
    // Apple's compiler takes C++98 unless it is told, and Singular's headers need a later one.
    build
        .cpp(true)
        .std("gnu++14")
        .opt_level(1)
        .debug(false)
        .warnings(false)
        .includes(&singular.include_paths);
    for (name, value) in &singular.defines {
        build.define(name, value.as_deref());
    }
    let mut compiler = build.try_get_compiler().map_err(|_| NO_COMPILER)?.to_command();
    compiler.args(["-shared", "-fPIC", SOURCE, "-o"]).arg(file);
    for folder in &singular.link_paths {
        compiler.arg("-L").arg(folder).args(["-Xlinker", "-rpath", "-Xlinker"]).arg(folder);
    }
    compiler.args(singular.libs.iter().map(|name| format!("-l{name}"))).arg("-ldl");
    let status = compiler.status().map_err(|_| NO_COMPILER)?;
    if status.success() { Ok(()) } else { Err("the shim did not compile with the headers of this Singular") }
}
