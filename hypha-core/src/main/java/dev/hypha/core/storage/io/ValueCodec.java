package dev.hypha.core.storage.io;

import dev.hypha.cypher.value.FloatList;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any stored value as a tag byte and a body.
 *
 * <pre>
 *  0 null            1 false            2 true
 *  3 integer         signed
 *  4 float           long, the IEEE 754 bits
 *  5 string          string
 *  6 date            signed days since 1970
 *  7 local time      varying nanoseconds since midnight
 *  8 time            local time, signed offset in seconds
 *  9 local datetime  date, local time
 * 10 datetime        date, local time, signed offset in seconds, string zone
 * 11 duration        signed months, days, seconds and nanoseconds
 * 12 point           varying SRID, varying count, a float for each coordinate
 * 13 list            varying count, the values
 * 14 narrow floats   varying count, 4 bytes for each; not in format 1
 * 15 wide floats     varying count, 8 bytes for each; not in format 1
 * </pre>
 */
public final class ValueCodec {
    private static final int NULL = 0;
    private static final int FALSE = 1;
    private static final int TRUE = 2;
    private static final int INTEGER = 3;
    private static final int FLOAT = 4;
    private static final int STRING = 5;
    private static final int DATE = 6;
    private static final int LOCAL_TIME = 7;
    private static final int TIME = 8;
    private static final int LOCAL_DATE_TIME = 9;
    private static final int DATE_TIME = 10;
    private static final int DURATION = 11;
    private static final int POINT = 12;
    private static final int LIST = 13;
    private static final int NARROW_FLOATS = 14;
    private static final int WIDE_FLOATS = 15;

    private ValueCodec() {}

    public static void write(ByteWriter out, @Nullable Object value) {
        switch (value) {
            case null -> out.putByte(NULL);
            case Long number -> tag(out, INTEGER).putSigned(number);
            case String text -> tag(out, STRING).putString(text);
            case Double number -> tag(out, FLOAT).putLong(Double.doubleToRawLongBits(number));
            case Boolean truth -> out.putByte(truth ? TRUE : FALSE);
            case LocalDate date -> tag(out, DATE).putSigned(date.toEpochDay());
            case LocalTime time -> tag(out, LOCAL_TIME).putVarying(time.toNanoOfDay());
            case OffsetTime time -> {
                tag(out, TIME).putVarying(time.toLocalTime().toNanoOfDay());
                out.putSigned(time.getOffset().getTotalSeconds());
            }
            case LocalDateTime moment -> writeLocal(tag(out, LOCAL_DATE_TIME), moment);
            case ZonedDateTime moment -> {
                writeLocal(tag(out, DATE_TIME), moment.toLocalDateTime());
                out.putSigned(moment.getOffset().getTotalSeconds());
                out.putString(moment.getZone().getId());
            }
            case CypherDuration duration -> {
                tag(out, DURATION).putSigned(duration.months());
                out.putSigned(duration.days());
                out.putSigned(duration.seconds());
                out.putSigned(duration.nanos());
            }
            case Point point -> {
                double[] coordinates = point.coordinates();
                tag(out, POINT).putVarying(point.srid());
                out.putVarying(coordinates.length);
                for (double coordinate : coordinates) {
                    out.putLong(Double.doubleToRawLongBits(coordinate));
                }
            }
            case FloatList floats
            when floats.isNarrow() -> tag(out, NARROW_FLOATS).putFloats(floats.floats());
            case FloatList floats -> tag(out, WIDE_FLOATS).putDoubles(floats.doubles());
            case List<?> list -> {
                tag(out, LIST).putVarying(list.size());
                for (Object element : list) {
                    write(out, element);
                }
            }
            default ->
                throw new IllegalArgumentException(
                        "Cannot store a " + value.getClass().getName());
        }
    }

    private static ByteWriter tag(ByteWriter out, int tag) {
        out.putByte(tag);
        return out;
    }

    private static void writeLocal(ByteWriter out, LocalDateTime moment) {
        out.putSigned(moment.toLocalDate().toEpochDay());
        out.putVarying(moment.toLocalTime().toNanoOfDay());
    }

    public static @Nullable Object read(ByteReader in) {
        int tag = in.getByte();
        return switch (tag) {
            case NULL -> null;
            case FALSE -> false;
            case TRUE -> true;
            case INTEGER -> Long.valueOf(in.getSigned());
            case FLOAT -> Double.valueOf(Double.longBitsToDouble(in.getLong()));
            case STRING -> in.getString();
            case DATE -> LocalDate.ofEpochDay(in.getSigned());
            case LOCAL_TIME -> LocalTime.ofNanoOfDay(in.getVarying());
            case TIME -> OffsetTime.of(LocalTime.ofNanoOfDay(in.getVarying()), readOffset(in));
            case LOCAL_DATE_TIME -> readLocal(in);
            case DATE_TIME -> readZoned(in);
            case DURATION -> new CypherDuration(in.getSigned(), in.getSigned(), in.getSigned(), (int) in.getSigned());
            case POINT -> readPoint(in);
            case LIST -> readList(in);
            case NARROW_FLOATS -> FloatList.of(in.getFloats());
            case WIDE_FLOATS -> FloatList.of(in.getDoubles());
            default -> throw new IllegalStateException("Unknown value tag " + tag);
        };
    }

    /** A zone that is only an offset must be the offset's own instance, or the JDK prints it twice. */
    private static ZonedDateTime readZoned(ByteReader in) {
        LocalDateTime local = readLocal(in);
        ZoneOffset offset = readOffset(in);
        ZoneId zone = ZoneId.of(in.getString());
        return ZonedDateTime.ofInstant(local, offset, zone.equals(offset) ? offset : zone);
    }

    private static LocalDateTime readLocal(ByteReader in) {
        return LocalDateTime.of(LocalDate.ofEpochDay(in.getSigned()), LocalTime.ofNanoOfDay(in.getVarying()));
    }

    private static ZoneOffset readOffset(ByteReader in) {
        return ZoneOffset.ofTotalSeconds((int) in.getSigned());
    }

    private static Point readPoint(ByteReader in) {
        int srid = in.getCount();
        double[] coordinates = new double[in.getLength()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = Double.longBitsToDouble(in.getLong());
        }
        return new Point(srid, coordinates);
    }

    private static List<@Nullable Object> readList(ByteReader in) {
        int size = in.getLength();
        List<@Nullable Object> elements = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            elements.add(read(in));
        }
        return Collections.unmodifiableList(elements);
    }
}
