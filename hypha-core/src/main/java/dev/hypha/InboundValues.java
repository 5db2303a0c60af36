package dev.hypha;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a program's values into a query's. They are copied, so the program may change its own afterwards. */
final class InboundValues {
    private boolean sawEntities;

    boolean sawEntities() {
        return sawEntities;
    }

    Map<String, @Nullable Object> parameters(Map<String, ? extends @Nullable Object> parameters) {
        Map<String, @Nullable Object> converted = HashMap.newHashMap(parameters.size());
        parameters.forEach((name, value) -> {
            try {
                converted.put(name, of(value));
            } catch (CypherException e) {
                throw new CypherException(e.code(), "The parameter $" + name + " cannot be used. " + e.getMessage());
            }
        });
        return converted;
    }

    @Nullable
    Object of(@Nullable Object value) {
        if (value == null || value instanceof Long || value instanceof String) {
            return value;
        }
        return switch (value) {
            case Double _, Boolean _, LocalDate _, LocalTime _, OffsetTime _, LocalDateTime _, ZonedDateTime _ -> value;
            case CypherDuration _, Point _ -> value;
            case Integer _, Short _, Byte _ -> Long.valueOf(((Number) value).longValue());
            case BigInteger integer when integer.bitLength() < Long.SIZE -> Long.valueOf(integer.longValue());
            case Float _, BigDecimal _ -> Double.valueOf(((Number) value).doubleValue());
            case Character _, CharSequence _ -> value.toString();
            case OffsetDateTime time -> time.toZonedDateTime();
            case Instant instant -> instant.atZone(ZoneOffset.UTC);
            case Duration duration -> new CypherDuration(0, 0, duration.toSeconds(), duration.toNanosPart());
            case Period period -> new CypherDuration(period.toTotalMonths(), period.get(ChronoUnit.DAYS), 0, 0);
            case Node node -> entity(Entity.NODE, node.id());
            case Relationship relationship -> entity(Entity.RELATIONSHIP, relationship.id());
            case GraphPath path ->
                new PathRef(
                        path.nodes().stream()
                                .map(node -> (NodeRef) entity(Entity.NODE, node.id()))
                                .toList(),
                        path.relationships().stream()
                                .map(r -> (RelationshipRef) entity(Entity.RELATIONSHIP, r.id()))
                                .toList());
            case float[] floats -> FloatList.of(floats.clone());
            case double[] floats -> FloatList.of(floats.clone());
            case Collection<?> collection -> Values.packed(all(collection));
            case Map<?, ?> map -> map(map);
            default -> array(value);
        };
    }

    List<@Nullable Object> all(Collection<?> values) {
        List<@Nullable Object> list = new ArrayList<>(values.size());
        values.forEach(element -> list.add(of(element)));
        return list;
    }

    private EntityRef entity(Entity entity, long id) {
        if (id < 0) {
            throw new CypherException(ErrorCode.ENTITY_NOT_FOUND, "A made-up node or relationship is not in the graph");
        }
        sawEntities = true;
        return entity.ref((int) id);
    }

    private Object map(Map<?, ?> map) {
        Map<String, @Nullable Object> copy = LinkedHashMap.newLinkedHashMap(map.size());
        map.forEach((key, entry) -> {
            if (!(key instanceof String name)) {
                throw new CypherException(ErrorCode.TYPE_ERROR, "A map's keys must be strings, but one is " + key);
            }
            copy.put(name, of(entry));
        });
        return copy;
    }

    private Object array(Object value) {
        if (!value.getClass().isArray()) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR,
                    "Cypher has no value for the " + value.getClass().getName() + " " + value);
        }
        List<@Nullable Object> list = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            list.add(of(Array.get(value, i)));
        }
        return list;
    }
}
