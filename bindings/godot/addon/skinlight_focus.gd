@tool
class_name SkinlightFocus
extends Node3D
## A sphere of skin that lights shine through, such as a head.
##
## Without one, a [Skinlight] node fits its views around whole meshes, which makes them too coarse
## for the ears of a full figure. Put one under a [BoneAttachment3D] on the head.

## The sphere's radius. The node's scale does not change it.
@export_range(0.01, 2.0, 0.01, "or_greater", "suffix:m") var radius := 0.16
