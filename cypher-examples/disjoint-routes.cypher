// Finds routes that cannot fail together. Run load-edge-csv.cypher and load-counties.cypher first.

// Two routes from Birch to Elm share no substation, and the loss of two substations blocks every route.
MATCH (from:Substation {name: 'Birch'}), (to:Substation {name: 'Elm'})
CALL planar.connectivity.between('grid', from, to) YIELD connectivity, cut, paths
RETURN connectivity, size(cut) AS blockers, COLLECT { UNWIND paths AS p RETURN p[-2].name AS name ORDER BY name } AS lastStops;
// => 2, 2, [Cedar, Fir]

// Either end may be a list: here, any county of Maine and any county of California.
CALL planar.connectivity.between('counties',
  COLLECT { MATCH (n:County {state: 'Maine'}) RETURN n },
  COLLECT { MATCH (n:County {state: 'California'}) RETURN n }) YIELD connectivity, paths
RETURN connectivity, all(p IN paths WHERE any(n IN p WHERE n.state = 'New Hampshire')) AS throughNewHampshire;
// => 4, true
