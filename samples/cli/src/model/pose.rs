//! Where a glTF scene puts its meshes: the nodes' transforms, their skins' joints and their morph weights.

use std::collections::HashMap;

use anyhow::{Context, Result, ensure};
use glam::Mat4;

use super::file::File;

/// One use of a mesh.
pub struct Placed<'a> {
    pub mesh: gltf::Mesh<'a>,
    pub transform: Mat4,
    /// If it is skinned, the move of each joint from the bind pose. These replace `transform`.
    pub joints: Vec<Mat4>,
    pub morph_weights: &'a [f32],
}

/// The meshes of the default scene or, if that has no nodes, of the first that has any.
pub fn placed_meshes(file: &File) -> Result<Vec<Placed<'_>>> {
    let document = &file.document;
    let plain = |mesh| Placed { mesh, transform: Mat4::IDENTITY, joints: Vec::new(), morph_weights: &[] };
    let Some(scene) = document.default_scene().into_iter().chain(document.scenes()).find(|it| it.nodes().len() > 0)
    else {
        return Ok(document.meshes().map(plain).collect());
    };
    let (mut nodes, mut transforms) = (Vec::new(), HashMap::new());
    let mut pending: Vec<_> = scene.nodes().map(|node| (node, Mat4::IDENTITY)).collect();
    while let Some((node, parent)) = pending.pop() {
        let transform = parent * Mat4::from_cols_array_2d(&node.transform().matrix());
        let is_new = transforms.insert(node.index(), transform).is_none();
        ensure!(is_new, "node {} has two parents, or is its own ancestor", node.index());
        pending.extend(node.children().map(|child| (child, transform)));
        nodes.push(node);
    }
    let mut placed = Vec::new();
    for (node, mesh) in nodes.iter().filter_map(|node| Some((node, node.mesh()?))) {
        let joints = node.skin().map(|skin| joint_moves(file, &skin, &transforms)).transpose()?.unwrap_or_default();
        let morph_weights = node.weights().or(mesh.weights()).unwrap_or_default();
        placed.push(Placed { mesh, transform: transforms[&node.index()], joints, morph_weights });
    }
    Ok(placed)
}

/// A quantised mesh keeps its scale in the inverse bind matrices, so even the bind pose needs them.
fn joint_moves(file: &File, skin: &gltf::Skin<'_>, transforms: &HashMap<usize, Mat4>) -> Result<Vec<Mat4>> {
    let binds = skin.inverse_bind_matrices().map(|accessor| file.elements::<16>(&accessor, 16));
    let binds = binds.transpose().context("inverseBindMatrices")?.unwrap_or_default();
    let joint_move = |(index, joint): (usize, gltf::Node<'_>)| {
        let placed = transforms.get(&joint.index()).with_context(|| format!("joint {index} is not in the scene"))?;
        Ok(*placed * binds.get(index).map_or(Mat4::IDENTITY, |bind| Mat4::from_cols_array(&bind.map(|it| it as f32))))
    };
    skin.joints().enumerate().map(joint_move).collect()
}
