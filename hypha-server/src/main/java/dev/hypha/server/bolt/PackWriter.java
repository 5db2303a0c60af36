package dev.hypha.server.bolt;

import dev.hypha.GraphPath;
import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.server.session.ElementIds;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the server's messages, and the values in them. */
final class PackWriter {
    static final int SUCCESS = 0x70;
    static final int RECORD = 0x71;
    static final int IGNORED = 0x7E;
    static final int FAILURE = 0x7F;

    final ChunkBuffer out = new ChunkBuffer();

    /** What the connection's {@link Version} has. */
    boolean elementIds = true;

    boolean utc = true;

    /** One with a single field or, for null, with none. */
    void message(int tag, @Nullable Object field) {
        out.begin();
        out.structure(tag, field == null ? 0 : 1);
        if (field != null) {
            value(field);
        }
        out.end();
    }

    private void value(@Nullable Object value) {
        switch (value) {
            case null -> out.marker(Marker.NULL);
            case Long number -> out.integer(number);
            case String text -> out.string(text);
            case Double number -> out.real(number);
            case Boolean truth -> out.marker(truth ? Marker.TRUE : Marker.FALSE);
            case List<?> list -> {
                out.header(Marker.SHORT_LIST, Marker.LIST, list.size());
                for (Object element : list) {
                    value(element);
                }
            }
            case Map<?, ?> map -> {
                out.header(Marker.SHORT_MAP, Marker.MAP, map.size());
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    value(entry.getKey());
                    value(entry.getValue());
                }
            }
            case Node node ->
                entity(Marker.NODE, List.of(ElementIds.ofNode(node.id())), node.id(), node.labels(), node.properties());
            case Relationship link ->
                entity(
                        Marker.RELATIONSHIP,
                        List.of(
                                ElementIds.ofRelationship(link.id()),
                                ElementIds.ofNode(link.startId()),
                                ElementIds.ofNode(link.endId())),
                        link.id(),
                        link.startId(),
                        link.endId(),
                        link.type(),
                        link.properties());
            case GraphPath path -> path(path);
            case LocalDate date -> structure(Marker.DATE, date.toEpochDay());
            case LocalTime time -> structure(Marker.LOCAL_TIME, time.toNanoOfDay());
            case OffsetTime time -> structure(Marker.TIME, time.toLocalTime().toNanoOfDay(), seconds(time.getOffset()));
            case LocalDateTime time ->
                structure(Marker.LOCAL_DATE_TIME, time.toEpochSecond(ZoneOffset.UTC), nanos(time.toLocalTime()));
            case ZonedDateTime time -> zoned(time);
            case CypherDuration time ->
                structure(Marker.DURATION, time.months(), time.days(), time.seconds(), (long) time.nanos());
            case Point point -> {
                double[] coordinates = point.coordinates();
                out.structure(coordinates.length == 2 ? Marker.POINT_2D : Marker.POINT_3D, 1 + coordinates.length);
                out.integer(point.srid());
                for (double coordinate : coordinates) {
                    out.real(coordinate);
                }
            }
            default ->
                throw new IllegalArgumentException(
                        "Bolt has no form for a " + value.getClass().getName());
        }
    }

    private void zoned(ZonedDateTime time) {
        long seconds = utc ? time.toEpochSecond() : time.toLocalDateTime().toEpochSecond(ZoneOffset.UTC);
        long nanos = nanos(time.toLocalTime());
        if (time.getZone() instanceof ZoneOffset offset) {
            structure(utc ? Marker.UTC_WITH_OFFSET : Marker.LOCAL_WITH_OFFSET, seconds, nanos, seconds(offset));
        } else {
            structure(
                    utc ? Marker.UTC_WITH_ZONE : Marker.LOCAL_WITH_ZONE,
                    seconds,
                    nanos,
                    time.getZone().getId());
        }
    }

    private static long seconds(ZoneOffset offset) {
        return offset.getTotalSeconds();
    }

    private static long nanos(LocalTime time) {
        return time.toNanoOfDay() % 1_000_000_000;
    }

    /**
     * The distinct nodes, the distinct relationships without their ends, and for each step the relationship's number
     * from 1, negated if it points backwards, and the next node's number from 0.
     */
    private void path(GraphPath path) {
        Map<Node, Long> nodes = new LinkedHashMap<>(Map.of(path.nodes().getFirst(), 0L));
        Map<Relationship, Long> links = new LinkedHashMap<>();
        List<Long> steps = new ArrayList<>();
        for (int i = 0; i < path.relationships().size(); i++) {
            Relationship link = path.relationships().get(i);
            long number = links.computeIfAbsent(link, _ -> links.size() + 1L);
            steps.add(link.startId() == path.nodes().get(i).id() ? number : -number);
            steps.add(nodes.computeIfAbsent(path.nodes().get(i + 1), _ -> (long) nodes.size()));
        }
        out.structure(Marker.PATH, 3);
        value(List.copyOf(nodes.keySet()));
        out.header(Marker.SHORT_LIST, Marker.LIST, links.size());
        for (Relationship link : links.keySet()) {
            entity(
                    Marker.PATH_RELATIONSHIP,
                    List.of(ElementIds.ofRelationship(link.id())),
                    link.id(),
                    link.type(),
                    link.properties());
        }
        value(steps);
    }

    private void entity(int tag, List<String> ids, Object... fields) {
        out.structure(tag, fields.length + (elementIds ? ids.size() : 0));
        values(fields);
        if (elementIds) {
            ids.forEach(out::string);
        }
    }

    private void structure(int tag, Object... fields) {
        out.structure(tag, fields.length);
        values(fields);
    }

    private void values(Object[] fields) {
        for (Object field : fields) {
            value(field);
        }
    }
}
