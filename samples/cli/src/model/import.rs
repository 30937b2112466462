//! Flattens a glTF scene into one mesh.

use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glam::{DVec4, Mat3, Mat4, Vec2, Vec4};
use gltf::material::AlphaMode;
use gltf::mesh::Mode;
use gltf::{Accessor, Primitive, Semantic};

use super::file::File;
use super::materials::{Placement, SkinRule, warn_of_omissions};
use super::pose::{Placed, placed_meshes};
use super::{Map, Model, Part, SKIN_ROUGHNESS, Vertex};

/// glTF's default material is white, which shows nothing of skin.
const PLAIN_SKIN: [f32; 4] = [0.52, 0.3, 0.21, 1.0];

struct Importer<'a> {
    file: &'a File,
    skin: SkinRule<'a>,
    images: HashMap<usize, Map>,
    model: Model,
}

/// The default scene, in the file's units. A vertex that has no sound normal gets a zero one.
pub fn read(path: &Path, skin: &[String]) -> Result<Model> {
    let file = File::open(path)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let skin = SkinRule::new(&file.document, skin);
    for (index, material) in file.document.materials().enumerate() {
        warn_of_omissions(&material, &file.json["materials"][index]);
    }
    let mut importer =
        Importer { file: &file, skin, images: HashMap::new(), model: Model { name, ..Model::default() } };
    for placed in placed_meshes(&file)? {
        for primitive in placed.mesh.primitives() {
            let place = || format!("mesh {}, primitive {}", placed.mesh.index(), primitive.index());
            importer.add(&primitive, &placed).with_context(place)?;
        }
    }
    let model = importer.model;
    ensure!(!model.indices.is_empty(), "its scene holds no mesh with triangles");
    let names: Vec<_> = file.document.materials().filter_map(|material| material.name()).collect();
    ensure!(model.parts.iter().any(|part| part.is_skin), "no material is skin: give --skin one of {names:?}");
    Ok(model)
}

impl Importer<'_> {
    fn add(&mut self, primitive: &Primitive<'_>, placed: &Placed<'_>) -> Result<()> {
        if !matches!(primitive.mode(), Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan) {
            log::warn!("mesh {} has points or lines, which are left out", placed.mesh.index());
            return Ok(());
        }
        let material = primitive.material();
        let pbr = material.pbr_metallic_roughness();
        let (cutout, is_skin) = (material.alpha_mode() != AlphaMode::Opaque, self.skin.is_skin(&material));

        let painted = material.index().is_some() || primitive.get(&Semantic::Colors(0)).is_some();
        let mut color = if painted { pbr.base_color_factor() } else { PLAIN_SKIN };
        color[3] *= 0.5 / material.alpha_cutoff().unwrap_or(0.5).max(0.001);
        let roughness = if is_skin { 1.0 } else { pbr.roughness_factor().powi(2).clamp(0.05, 1.0) / SKIN_ROUGHNESS };
        let plain = Vertex { color, skin: is_skin.into(), roughness, openness: 1.0, ..Vertex::default() };
        // A vertex has one pair of texture coordinates, which are those of the first map.
        let placements = material.index().map_or([None; 3], |at| Placement::of_maps(&self.file.json["materials"][at]));
        let placement = placements.into_iter().flatten().next();
        let vertices = self.vertices(primitive, placed, plain, placement.unwrap_or_default())?;

        let (first_vertex, first_index) = (u32::try_from(self.model.vertices.len())?, self.model.indices.len());
        for [a, b, c] in self.triangles(primitive, vertices.len())? {
            let turned = if placed.joints.first().unwrap_or(&placed.transform).determinant() < 0.0 {
                [a, c, b]
            } else {
                [a, b, c]
            };
            self.model.indices.extend(turned.map(|index| first_vertex + index));
        }
        if self.model.indices.len() > first_index {
            self.model.vertices.extend(vertices);
            let part = Part {
                indices: first_index..self.model.indices.len(),
                albedo: self.map(pbr.base_color_texture().map(|info| info.texture())),
                normal: self
                    .map(material.normal_texture().filter(|_| placements[1] == placement).map(|info| info.texture())),
                specular: None,
                occlusion: self.map(
                    material.occlusion_texture().filter(|_| placements[2] == placement).map(|info| info.texture()),
                ),
                two_sided: material.double_sided(),
                cutout,
                is_skin,
            };
            self.model.parts.push(part);
        }
        Ok(())
    }

    fn vertices(
        &self,
        primitive: &Primitive<'_>,
        placed: &Placed<'_>,
        plain: Vertex,
        maps: Placement,
    ) -> Result<Vec<Vertex>> {
        let count = primitive.get(&Semantic::Positions).map_or(0, |positions| positions.count());
        let values = |name: String, accessor: Option<Accessor<'_>>, least: usize| {
            let Some(accessor) = accessor else { return Ok(Vec::new()) };
            ensure!(accessor.count() == count, "{name} has {} elements for {count} vertices", accessor.count());
            let elements = self.file.elements::<4>(&accessor, least).context(name)?;
            Ok(elements.into_iter().map(|element| DVec4::from(element).as_vec4()).collect::<Vec<_>>())
        };
        let attribute = |semantic: Semantic, least| values(semantic.to_string(), primitive.get(&semantic), least);
        let (mut positions, mut normals) = (attribute(Semantic::Positions, 3)?, attribute(Semantic::Normals, 3)?);
        let (uvs, colors) = (attribute(Semantic::TexCoords(maps.set), 2)?, attribute(Semantic::Colors(0), 3)?);
        for (target, &weight) in primitive.morph_targets().zip(placed.morph_weights).filter(|(_, it)| **it != 0.0) {
            for (base, moves) in [(&mut positions, target.positions()), (&mut normals, target.normals())] {
                base.iter_mut().zip(values("a morph target".into(), moves, 3)?).for_each(|(it, by)| *it += weight * by);
            }
        }
        let mut skinned = vec![Mat4::ZERO; if placed.joints.is_empty() { 0 } else { positions.len() }];
        for set in (0..).take_while(|&set| primitive.get(&Semantic::Joints(set)).is_some()) {
            let influences =
                attribute(Semantic::Joints(set), 4)?.into_iter().zip(attribute(Semantic::Weights(set), 4)?);
            for (sum, (joints, weights)) in skinned.iter_mut().zip(influences) {
                for at in (0..4).filter(|&at| weights[at] != 0.0) {
                    let joint = placed.joints.get(joints[at] as usize);
                    *sum += *joint.with_context(|| format!("its skin has no joint {}", joints[at]))? * weights[at];
                }
            }
        }
        let vertex = |(index, position): (usize, &Vec4)| {
            // The last element is the sum of the weights.
            let weighted = skinned.get(index).filter(|sum| sum.w_axis.w > 0.0);
            let transform = weighted.map_or(placed.transform, |sum| *sum / sum.w_axis.w);
            let normal_transform = Mat3::from_mat4(transform).try_inverse().unwrap_or(Mat3::ZERO).transpose();
            let position = (transform * position.with_w(1.0)).truncate();
            ensure!(position.is_finite(), "the position of vertex {index} is {position}, which is not finite");
            let sound = |values: &[Vec4]| values.get(index).copied().filter(|value| value.is_finite());
            let normal = normal_transform * sound(&normals).unwrap_or_default().truncate();
            Ok(Vertex {
                position: position.into(),
                normal: normal.normalize_or_zero().into(),
                uv: sound(&uvs).map_or([0.0; 2], |uv| maps.transform.transform_point2(Vec2::new(uv.x, uv.y)).into()),
                color: (Vec4::from(plain.color) * sound(&colors).unwrap_or(Vec4::ONE)).into(),
                ..plain
            })
        };
        positions.iter().enumerate().map(vertex).collect()
    }

    fn triangles(&self, primitive: &Primitive<'_>, vertices: usize) -> Result<Vec<[u32; 3]>> {
        let indices: Vec<u32> = match primitive.indices() {
            None => (0..u32::try_from(vertices)?).collect(),
            Some(accessor) => {
                let check = |&[index, ..]: &[f64; 4]| {
                    let exists = (0.0..vertices as f64).contains(&index);
                    ensure!(exists, "an index is {index}, and there are only {vertices} vertices");
                    Ok(index as u32)
                };
                self.file.elements(&accessor, 1).context("indices")?.iter().map(check).collect::<Result<_>>()?
            }
        };
        let runs = indices.windows(3);
        Ok(match primitive.mode() {
            Mode::TriangleStrip => {
                runs.enumerate().map(|(at, run)| [run[0], run[1 + at % 2], run[2 - at % 2]]).collect()
            }
            Mode::TriangleFan => runs.map(|run| [indices[0], run[1], run[2]]).collect(),
            _ => {
                ensure!(indices.len().is_multiple_of(3), "{} indices do not make whole triangles", indices.len());
                indices.as_chunks().0.to_vec()
            }
        })
    }

    /// An image that cannot be read is left out, since the mesh can still be seen.
    fn map(&mut self, texture: Option<gltf::Texture<'_>>) -> Map {
        let index = texture?.source().index();
        let read = || {
            let image = self.file.image(index);
            image.inspect_err(|error| log::warn!("drawing without image {index}: {error:#}")).ok().map(Rc::new)
        };
        self.images.entry(index).or_insert_with(read).clone()
    }
}
