// Questions about an imported graph:
//   ./hypha import metro examples/metro/*.csv
//   ./hypha query metro -f examples/tour.cypher

// One station, found through the index that the import made.
MATCH (station:Station {id: 'market'})
RETURN station.name AS name, station.opened AS opened, station.amenities AS amenities;

// Where can one change lines?
MATCH (station:Station)-[track:TRACK]-()
WITH station, count(DISTINCT track.line) AS lines
WHERE lines > 1
RETURN station.name AS interchange, lines
ORDER BY interchange;

// The quickest ways from the docks to the stadium.
MATCH route = (:Station {id: 'dock'})-[:TRACK*..5]-(:Station {id: 'stadium'})
RETURN [stop IN nodes(route) | stop.id] AS stops,
       reduce(total = 0, track IN relationships(route) | total + track.minutes) AS minutes
ORDER BY minutes
LIMIT 2;

// A write, which is on the disk when it returns.
MATCH (airport:Station {id: 'airport'})
MERGE (terminal:Station {id: 'terminal'})
  ON CREATE SET terminal.name = 'Terminal 2', terminal.zone = 3, terminal.stepFree = true
MERGE (airport)-[:TRACK {line: 'Red', minutes: 2}]->(terminal);

// How much of each zone is step-free?
MATCH (station:Station)
RETURN station.zone AS zone, count(*) AS stations, sum(CASE WHEN station.stepFree THEN 1 ELSE 0 END) AS stepFree
ORDER BY zone;
