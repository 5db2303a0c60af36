/**
 * Values as a running query holds them, and what Cypher means by comparing, printing and parsing them.
 *
 * <p>A value is null, a {@code Boolean}, {@code Long}, {@code Double}, {@code String}, {@code List}, {@code Map} with
 * string keys, {@code LocalDate}, {@code LocalTime}, {@code OffsetTime}, {@code LocalDateTime}, {@code ZonedDateTime},
 * {@link dev.hypha.value.CypherDuration}, {@link dev.hypha.value.Point}, or a reference to a node, a relationship or a
 * path. No value is changed after it is made.
 */
package dev.hypha.cypher.value;
