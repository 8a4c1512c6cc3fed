//! A sorted collection that shares its nodes with its copies and knows each member's rank.
//!
//! It is a B-tree with the members in the leaves. A copy costs nothing, and an edit copies only the
//! shared nodes on its way down. Nodes are never merged: an empty one is dropped, so every leaf
//! holds a member and the height stays logarithmic in the number of insertions.

use crate::steps;
use std::borrow::Cow;
use std::sync::Arc;

/// The most members of a leaf, and the most children of a branch. Small in unit tests, so that
/// they meet tall trees.
const WIDTH: usize = if cfg!(test) { 4 } else { 64 };

#[derive(Clone)]
pub(super) struct Tree<T> {
    len: usize,
    node: Arc<Node<T>>,
}

#[derive(Clone)]
enum Node<T> {
    Leaf(Vec<T>),
    /// Each child with a bound that none of its members is below. The first child's is not used.
    Branch(Vec<(T, Tree<T>)>),
}

/// The child whose range holds `member`.
#[inline]
fn child_for<T: Ord>(children: &[(T, Tree<T>)], member: &T) -> usize {
    steps::take(1);
    children[1..].partition_point(|(bound, _)| bound <= member)
}

impl<T: Copy + Ord> Tree<T> {
    /// From members that ascend strictly.
    pub(super) fn from_sorted(members: Vec<T>) -> Self {
        steps::take(members.len());
        if members.len() <= WIDTH {
            return Self::leaf(members);
        }
        let mut level: Vec<_> =
            members.chunks(WIDTH).map(|chunk| (chunk[0], Self::leaf(chunk.to_vec()))).collect();
        while level.len() > WIDTH {
            let mut children = level.into_iter().peekable();
            level = std::iter::from_fn(|| {
                let bound = children.peek()?.0;
                Some((bound, Self::branch(children.by_ref().take(WIDTH).collect())))
            })
            .collect();
        }
        Self::branch(level)
    }

    fn leaf(mut members: Vec<T>) -> Self {
        release_slack(&mut members);
        Self { len: members.len(), node: Arc::new(Node::Leaf(members)) }
    }

    fn branch(children: Vec<(T, Self)>) -> Self {
        let len = children.iter().map(|(_, child)| child.len).sum();
        Self { len, node: Arc::new(Node::Branch(children)) }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn contains(&self, member: &T) -> bool {
        match &*self.node {
            Node::Leaf(members) => members.binary_search(member).is_ok(),
            Node::Branch(children) => children[child_for(children, member)].1.contains(member),
        }
    }

    /// How many members are less than `member`, if it is one.
    pub(super) fn rank(&self, member: &T) -> Option<usize> {
        match &*self.node {
            Node::Leaf(members) => members.binary_search(member).ok(),
            Node::Branch(children) => {
                let place = child_for(children, member);
                let before: usize = children[..place].iter().map(|(_, child)| child.len).sum();
                Some(before + children[place].1.rank(member)?)
            }
        }
    }

    /// The member of that rank.
    pub(super) fn get(&self, rank: usize) -> Option<T> {
        self.run_from(rank).first().copied()
    }

    /// The members from that rank to the end of its leaf; none if there is no such rank.
    pub(super) fn run_from(&self, mut rank: usize) -> &[T] {
        steps::take(1);
        match &*self.node {
            Node::Leaf(members) => members.get(rank..).unwrap_or_default(),
            Node::Branch(children) => {
                for (_, child) in children {
                    match rank.checked_sub(child.len) {
                        Some(rest) => rank = rest,
                        None => return child.run_from(rank),
                    }
                }
                &[]
            }
        }
    }

    /// All members, ascending.
    pub(super) fn members(&self) -> Cow<'_, [T]> {
        steps::take(self.len);
        if let Node::Leaf(members) = &*self.node {
            return Cow::Borrowed(members);
        }
        let mut all = Vec::with_capacity(self.len);
        self.append_to(&mut all);
        Cow::Owned(all)
    }

    fn append_to(&self, all: &mut Vec<T>) {
        match &*self.node {
            Node::Leaf(members) => all.extend_from_slice(members),
            Node::Branch(children) => children.iter().for_each(|(_, child)| child.append_to(all)),
        }
    }

    /// Returns whether the member is new.
    pub(super) fn insert(&mut self, member: T) -> bool {
        let before = self.len;
        if let Some(upper) = self.insert_below(member) {
            *self = Self::branch(vec![(member, self.clone()), upper]);
        }
        self.len > before
    }

    /// Returns the upper half of this node if it had to split.
    fn insert_below(&mut self, member: T) -> Option<(T, Self)> {
        let upper = match Arc::make_mut(&mut self.node) {
            Node::Leaf(members) => {
                let place = members.binary_search(&member).err()?;
                members.insert(place, member);
                self.len += 1;
                let upper = split_if_full(members)?;
                (upper[0], Self::leaf(upper))
            }
            Node::Branch(children) => {
                let place = child_for(children, &member);
                let child = &mut children[place].1;
                self.len -= child.len;
                let sibling = child.insert_below(member);
                self.len += child.len;
                let sibling = sibling?;
                self.len += sibling.1.len;
                children.insert(place + 1, sibling);
                let upper = split_if_full(children)?;
                (upper[0].0, Self::branch(upper))
            }
        };
        self.len -= upper.1.len;
        Some(upper)
    }

    /// Returns whether it was a member.
    pub(super) fn remove(&mut self, member: &T) -> bool {
        let removed = self.remove_below(member);
        while let Node::Branch(children) = &*self.node
            && let [(_, only)] = &children[..]
        {
            *self = only.clone();
        }
        removed
    }

    fn remove_below(&mut self, member: &T) -> bool {
        match Arc::make_mut(&mut self.node) {
            Node::Leaf(members) => {
                let Ok(place) = members.binary_search(member) else { return false };
                members.remove(place);
                release_slack(members);
            }
            Node::Branch(children) => {
                let place = child_for(children, member);
                if !children[place].1.remove_below(member) {
                    return false;
                }
                if children[place].1.len == 0 {
                    children.remove(place);
                    release_slack(children);
                }
            }
        }
        self.len -= 1;
        true
    }
}

fn split_if_full<E>(entries: &mut Vec<E>) -> Option<Vec<E>> {
    (entries.len() > WIDTH).then(|| {
        let upper = entries.split_off(entries.len() / 2);
        entries.shrink_to(WIDTH);
        upper
    })
}

/// Keeps memory in proportion to the members.
fn release_slack<E>(entries: &mut Vec<E>) {
    if entries.capacity() > 4 * entries.len() + 8 {
        entries.shrink_to(2 * entries.len());
    }
}

/// The members that a tree had when this was made, ascending. It borrows nothing.
#[derive(Clone)]
pub(super) struct Members<T> {
    /// `None` stands for an empty tree, which then needs no allocation.
    tree: Option<Tree<T>>,
    /// How many members have gone into `run`.
    fetched: usize,
    /// What is left of the current leaf, descending.
    run: Vec<T>,
}

impl<T> Members<T> {
    pub(super) fn new(tree: Option<Tree<T>>) -> Self {
        Self { tree, fetched: 0, run: Vec::new() }
    }
}

impl<T: Copy + Ord> Iterator for Members<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.run.pop().or_else(|| {
            let (first, rest) = self.tree.as_ref()?.run_from(self.fetched).split_first()?;
            self.fetched += 1 + rest.len();
            self.run.extend(rest.iter().rev());
            Some(*first)
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.tree.as_ref().map_or(0, |tree| tree.len) - self.fetched + self.run.len();
        (left, Some(left))
    }
}

impl<T: Copy + Ord> ExactSizeIterator for Members<T> {}
