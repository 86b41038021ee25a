// Draws each face of a planar graph as a virtual node, joined to the nodes around it, with APOC. Nothing is stored.
// Run load-edge-csv.cypher first.

CALL planar.planarity.faces('grid') YIELD faceId, nodes
WITH nodes, apoc.create.vNode(['Face'], {name: 'face ' + faceId}) AS face
RETURN face, nodes, [station IN apoc.coll.toSet(nodes) | apoc.create.vRelationship(face, 'TOUCHES', {}, station)] AS corners;
// => 5 rows
