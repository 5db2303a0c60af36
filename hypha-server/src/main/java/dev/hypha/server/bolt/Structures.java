package dev.hypha.server.bolt;

import dev.hypha.server.session.Status;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes temporal and spatial values from the fields of PackStream's structures. */
final class Structures {
    private final int tag;
    private final List<@Nullable Object> fields;
    private int next;

    private Structures(int tag, List<@Nullable Object> fields) {
        this.tag = tag;
        this.fields = fields;
    }

    static Object read(int tag, List<@Nullable Object> fields) {
        Structures structure = new Structures(tag, fields);
        try {
            Object value = structure.value();
            if (structure.next != fields.size()) {
                throw Status.INVALID_FORMAT.failure("The structure 0x%02X has too many fields".formatted(tag));
            }
            return value;
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException e) {
            throw Status.TYPE_ERROR.failure("A parameter is out of range: " + e.getMessage());
        }
    }

    private Object value() {
        return switch (tag) {
            case Marker.DATE -> LocalDate.ofEpochDay(integer());
            case Marker.LOCAL_TIME -> LocalTime.ofNanoOfDay(integer());
            case Marker.TIME -> OffsetTime.of(LocalTime.ofNanoOfDay(integer()), offset());
            case Marker.LOCAL_DATE_TIME -> dateTime();
            case Marker.UTC_WITH_OFFSET -> dateTime().toInstant(ZoneOffset.UTC).atZone(offset());
            case Marker.UTC_WITH_ZONE -> dateTime().toInstant(ZoneOffset.UTC).atZone(ZoneId.of(field(String.class)));
            case Marker.LOCAL_WITH_OFFSET -> dateTime().atZone(offset());
            case Marker.LOCAL_WITH_ZONE -> dateTime().atZone(ZoneId.of(field(String.class)));
            case Marker.DURATION -> new CypherDuration(integer(), integer(), integer(), smallInteger());
            case Marker.POINT_2D -> new Point(smallInteger(), field(Double.class), field(Double.class));
            case Marker.POINT_3D ->
                new Point(smallInteger(), field(Double.class), field(Double.class), field(Double.class));
            case Marker.NODE, Marker.RELATIONSHIP, Marker.PATH_RELATIONSHIP, Marker.PATH ->
                throw Status.TYPE_ERROR.failure(
                        "A node, relationship or path cannot be a parameter. Pass its element id");
            default ->
                throw Status.INVALID_FORMAT.failure("No value is a structure with the tag 0x%02X".formatted(tag));
        };
    }

    private LocalDateTime dateTime() {
        return LocalDateTime.ofEpochSecond(integer(), smallInteger(), ZoneOffset.UTC);
    }

    private ZoneOffset offset() {
        return ZoneOffset.ofTotalSeconds(smallInteger());
    }

    private int smallInteger() {
        return Math.toIntExact(integer());
    }

    private long integer() {
        return field(Long.class);
    }

    private <T> T field(Class<T> type) {
        Object field = next < fields.size() ? fields.get(next) : null;
        if (field == null || !type.isInstance(field)) {
            throw Status.INVALID_FORMAT.failure(
                    "Field %d of the structure 0x%02X is missing or of the wrong type".formatted(next + 1, tag));
        }
        next++;
        return type.cast(field);
    }
}
