/**
 * Hypha's API.
 *
 * <pre>{@code
 * try (Database db = Hypha.open(Path.of("social"));
 *         Result result = db.query("MATCH (p:Person {id: $id}) RETURN p.name AS name", Map.of("id", 13))) {
 *     for (Row row : result) {
 *         System.out.println(row.get("name"));
 *     }
 * }
 * }</pre>
 *
 * <p>Values are plain Java: null, {@code Long}, {@code Double}, {@code String}, {@code Boolean}, {@code List}, {@code
 * Map}, {@code LocalDate}, {@code LocalTime}, {@code OffsetTime}, {@code LocalDateTime}, {@code ZonedDateTime}, {@link
 * dev.hypha.value.CypherDuration}, {@link dev.hypha.value.Point}, {@link dev.hypha.Node}, {@link
 * dev.hypha.Relationship} and {@link dev.hypha.GraphPath}. A parameter may also be any other primitive wrapper, array,
 * collection or {@code java.time} value that has a counterpart among these.
 */
package dev.hypha;
