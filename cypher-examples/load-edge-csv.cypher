// Loads a CSV file with one edge on each line, and projects it as the graph 'grid'. The sample is a made-up power grid.
// For your own file, put it in Neo4j's import folder and change the file name, the columns, the label and the type.

CREATE CONSTRAINT substation_name IF NOT EXISTS FOR (station:Substation) REQUIRE station.name IS UNIQUE;

// For millions of lines, wrap the three MERGE clauses in CALL (row) { ... } IN TRANSACTIONS.
LOAD CSV WITH HEADERS FROM 'file:///samples/lines.csv' AS row
MERGE (a:Substation {name: row.source})
MERGE (b:Substation {name: row.target})
MERGE (a)-[:LINE {kv: toInteger(row.kv)}]->(b);

CALL planar.graph.drop('grid', false) YIELD graphName FINISH;

CALL planar.graph.project('grid', 'Substation', 'LINE', {relationshipProperties: ['kv']})
YIELD nodeCount, edgeCount;
// => 9, 12
