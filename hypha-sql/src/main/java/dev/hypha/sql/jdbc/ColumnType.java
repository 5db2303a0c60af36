package dev.hypha.sql.jdbc;

import dev.hypha.GraphPath;
import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** How JDBC knows each of Cypher's types. */
enum ColumnType {
    BOOLEAN(Boolean.class, Types.BOOLEAN),
    INTEGER(Long.class, Types.BIGINT),
    FLOAT(Double.class, Types.DOUBLE),
    STRING(String.class, Types.VARCHAR),
    DATE(LocalDate.class, Types.DATE),
    LOCAL_TIME(LocalTime.class, Types.TIME),
    ZONED_TIME(OffsetTime.class, Types.TIME_WITH_TIMEZONE),
    LOCAL_DATETIME(LocalDateTime.class, Types.TIMESTAMP),
    ZONED_DATETIME(ZonedDateTime.class, Types.TIMESTAMP_WITH_TIMEZONE),
    DURATION(CypherDuration.class, Types.JAVA_OBJECT),
    POINT(Point.class, Types.JAVA_OBJECT),
    LIST(List.class, Types.ARRAY),
    MAP(Map.class, Types.JAVA_OBJECT),
    NODE(Node.class, Types.JAVA_OBJECT),
    RELATIONSHIP(Relationship.class, Types.JAVA_OBJECT),
    PATH(GraphPath.class, Types.JAVA_OBJECT),
    ANY(Object.class, Types.JAVA_OBJECT);

    final Class<?> javaType;
    final int code;

    ColumnType(Class<?> javaType, int code) {
        this.javaType = javaType;
        this.code = code;
    }

    /** The type that all of some values have, but for nulls. */
    static ColumnType of(Stream<?> values) {
        return values.filter(Objects::nonNull)
                .map(value -> Arrays.stream(values())
                        .filter(type -> type.javaType.isInstance(value))
                        .findFirst()
                        .orElse(ANY))
                .reduce((first, second) -> first == second ? first : ANY)
                .orElse(ANY);
    }

    String title() {
        return name().replace('_', ' ');
    }
}
