//! The names of a file system in memory.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::{Component, Path};

use super::content::{Content, Room};

/// The longest name of a file or a folder, in bytes.
const MAX_NAME: usize = 255;

/// The room that a name takes, so that empty files cannot fill the host's memory either.
const NAME_ROOM: usize = 512;

/// The number of the top folder.
const TOP: u64 = 0;

#[derive(Clone)]
pub enum Node {
    File(Content),
    Folder(u64),
}

/// The number of a folder, and a name in it.
type Key = (u64, String);

/// One flat table, so that nothing recurses however deep the guest nests its folders.
pub struct Tree {
    nodes: BTreeMap<Key, Node>,
    last_folder: u64,
    room: Room,
}

/// The names that lead from the top to `path`.
pub fn route(path: &Path) -> io::Result<Vec<String>> {
    let refusal = |text| Err(io::Error::new(ErrorKind::InvalidInput, text));
    let mut names = Vec::new();
    for component in path.components() {
        match component {
            Component::RootDir | Component::CurDir => {}
            Component::ParentDir if names.pop().is_some() => {}
            Component::ParentDir | Component::Prefix(_) => {
                return refusal("it is outside the working folder");
            }
            Component::Normal(name) => match name.to_str() {
                Some(name) if name.len() > MAX_NAME => return refusal("file name too long"),
                Some(name) if !name.contains('\0') => names.push(name.to_owned()),
                _ => return refusal("the name is not text"),
            },
        }
    }
    Ok(names)
}

fn missing() -> io::Error {
    io::Error::new(ErrorKind::NotFound, "no such file or directory")
}

fn is_folder() -> io::Error {
    io::Error::new(ErrorKind::IsADirectory, "it is a folder")
}

impl Node {
    pub fn into_file(self) -> io::Result<Content> {
        match self {
            Self::File(content) => Ok(content),
            Self::Folder(_) => Err(is_folder()),
        }
    }

    pub fn into_folder(self) -> io::Result<u64> {
        match self {
            Self::File(_) => Err(ErrorKind::NotADirectory.into()),
            Self::Folder(number) => Ok(number),
        }
    }
}

impl Tree {
    pub fn new(limit: usize) -> Self {
        Self {
            nodes: BTreeMap::new(),
            last_folder: TOP,
            room: Room::new(limit),
        }
    }

    pub fn find(&self, route: &[String]) -> io::Result<Node> {
        route.iter().try_fold(Node::Folder(TOP), |node, name| {
            let next = self.nodes.get(&(node.into_folder()?, name.clone()));
            next.cloned().ok_or_else(missing)
        })
    }

    pub fn names_in(&self, folder: u64) -> impl Iterator<Item = &String> {
        let keys = (folder, String::new())..(folder + 1, String::new());
        self.nodes.range(keys).map(|((_, name), _)| name)
    }

    /// The file at `route`, which is made if there is none.
    pub fn find_or_add_file(&mut self, route: &[String]) -> io::Result<Content> {
        if self.find(route).is_err() {
            self.add(route, Node::File(Content::new(self.room.clone())))?;
        }
        self.find(route)?.into_file()
    }

    pub fn add_folder(&mut self, route: &[String]) -> io::Result<()> {
        self.last_folder += 1;
        self.add(route, Node::Folder(self.last_folder))
    }

    pub fn remove(&mut self, route: &[String]) -> io::Result<()> {
        if let Node::Folder(folder) = self.find(route)?
            && self.names_in(folder).next().is_some()
        {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.nodes.remove(&self.key(route)?);
        self.room.give_back(NAME_ROOM);
        Ok(())
    }

    pub fn rename(&mut self, from: &[String], to: &[String]) -> io::Result<()> {
        let (old, new, node) = (self.key(from)?, self.key(to)?, self.find(from)?);
        if from == to {
            return Ok(());
        }
        if to.starts_with(from) {
            return Err(io::Error::other("a folder cannot be moved into itself"));
        }
        if from.starts_with(to) {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        match (&node, self.nodes.get(&new)) {
            (_, None) => {}
            (Node::File(_), Some(Node::Folder(_))) => return Err(is_folder()),
            (Node::Folder(_), Some(Node::File(_))) => return Err(ErrorKind::NotADirectory.into()),
            (_, Some(_)) => self.remove(to)?,
        }
        self.nodes.remove(&old);
        self.nodes.insert(new, node);
        Ok(())
    }

    fn add(&mut self, route: &[String], node: Node) -> io::Result<()> {
        let key = self.key(route)?;
        if self.nodes.contains_key(&key) {
            return Err(io::Error::new(ErrorKind::AlreadyExists, "file exists"));
        }
        self.room.take(NAME_ROOM)?;
        self.nodes.insert(key, node);
        Ok(())
    }

    /// Where the last name of `route` belongs, whether or not it is there.
    fn key(&self, route: &[String]) -> io::Result<Key> {
        let top = || io::Error::other("it is the top folder");
        let (name, folders) = route.split_last().ok_or_else(top)?;
        Ok((self.find(folders)?.into_folder()?, name.clone()))
    }
}
