//! A small frame in a folder of its own, and the program.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::{Arc, LazyLock};

use serde_json::Value;
use skinlight::Scattering;
use skinlight_cli::bench::{Scene, Size};
use skinlight_cli::capture::Capture;
use skinlight_cli::picture::{self, Picture, Request};
use skinlight_cli::role::Role;

/// Neither side is a multiple of a tile, and the rows need padding to be read back.
pub const SIZE: Size = Size { width: 100, height: 75 };

/// A head with backdrop around it.
pub fn head() -> Capture {
    static HEAD: LazyLock<Capture> = LazyLock::new(|| Scene { grid: [1, 1], head_height: 0.9 }.render(SIZE).unwrap());
    HEAD.clone()
}

pub fn scattering(capture: &mut Capture) -> &mut Scattering<Arc<Picture>> {
    capture.frame.scattering.as_mut().unwrap()
}

pub struct Folder(PathBuf);

impl Folder {
    pub fn empty(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli").join(name);
        let _ = std::fs::remove_dir_all(&path);
        std::fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn with(name: &str, capture: &Capture) -> Self {
        let folder = Self::empty(name);
        capture.save(&folder.0).unwrap();
        folder
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    pub fn read(&self, file: &str) -> Vec<u8> {
        std::fs::read(self.path(file)).unwrap()
    }

    pub fn write(&self, file: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(file), bytes).unwrap();
    }

    /// Writes a changed `frame.json` as `edited.json`.
    pub fn edit(&self, change: impl FnOnce(&mut Value)) -> PathBuf {
        let mut json = serde_json::from_slice(&self.read("frame.json")).unwrap();
        change(&mut json);
        self.write("edited.json", json.to_string());
        self.path("edited.json")
    }

    /// Runs the program in this folder.
    pub fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_skinlight"));
        command.current_dir(&self.0).args(arguments.split_whitespace()).output().unwrap()
    }

    /// What a run that must succeed prints.
    pub fn succeed(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// The notes and warnings of a run that must succeed.
    pub fn remarks(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        let remarks = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{arguments}: {remarks}");
        remarks
    }

    /// Checks that a run ends in an error, not a panic, whose message holds every one of `words`.
    #[track_caller]
    pub fn refuse(&self, arguments: &str, words: &[&str]) {
        let output = self.run(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(matches!(output.status.code(), Some(1 | 2)), "{arguments}: {}, {message}", output.status);
        assert!(words.iter().all(|word| message.contains(word)), "{words:?} are not all in: {message}");
    }

    /// The result of `skinlight apply` with these flags.
    pub fn apply(&self, flags: &str) -> Picture {
        self.succeed(&format!("apply frame.json -o result.exr {flags}"));
        picture::read(&self.path("result.exr"), &Request::new(Role::Diffuse)).unwrap()
    }
}

pub fn mean_difference(a: &Picture, b: &Picture) -> f32 {
    assert_eq!((a.width, a.height, a.channels), (b.width, b.height, b.channels));
    a.data.iter().zip(&b.data).map(|(a, b)| (a - b).abs()).sum::<f32>() / a.data.len() as f32
}
