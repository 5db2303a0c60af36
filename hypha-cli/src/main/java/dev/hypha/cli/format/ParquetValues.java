package dev.hypha.cli.format;

import dev.hypha.value.CypherDuration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Turns Parquet's values into Cypher's, within maps and lists where they nest. */
final class ParquetValues {
    private ParquetValues() {}

    static Map<String, @Nullable Object> fields(Group group) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int field = 0; field < group.getType().getFieldCount(); field++) {
            fields.put(group.getType().getFieldName(field), field(group, field));
        }
        return fields;
    }

    private static @Nullable Object field(Group group, int field) {
        int count = group.getFieldRepetitionCount(field);
        if (!group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
            return count == 0 ? null : value(group, field, 0);
        }
        List<@Nullable Object> list = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            list.add(value(group, field, index));
        }
        return list;
    }

    private static @Nullable Object value(Group group, int field, int index) {
        Type type = group.getType().getType(field);
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (!type.isPrimitive()) {
            return nested(group.getGroup(field, index), meaning);
        }
        return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> group.getBoolean(field, index);
            case DOUBLE -> group.getDouble(field, index);
            case FLOAT -> widen(group.getFloat(field, index));
            case INT32 -> {
                int number = group.getInteger(field, index);
                yield whole(isUnsigned(meaning) ? Integer.toUnsignedLong(number) : number, meaning);
            }
            case INT64 -> whole(group.getLong(field, index), meaning);
            case INT96 -> legacyTimestamp(littleEndian(group.getInt96(field, index)));
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(group.getBinary(field, index), meaning);
        };
    }

    /** A list's elements are wrapped in a repeated group of one field, except in files of the oldest writers. */
    private static @Nullable Object nested(Group group, @Nullable LogicalTypeAnnotation meaning) {
        boolean isMap = meaning instanceof MapLogicalTypeAnnotation;
        if (!isMap && !(meaning instanceof ListLogicalTypeAnnotation)) {
            return fields(group);
        }
        Type repeated = group.getType().getType(0);
        if (repeated.isPrimitive() || repeated.asGroupType().getFieldCount() != (isMap ? 2 : 1)) {
            return field(group, 0);
        }
        List<@Nullable Object> list = new ArrayList<>();
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int index = 0; index < group.getFieldRepetitionCount(0); index++) {
            Group entry = group.getGroup(0, index);
            if (isMap) {
                map.put(String.valueOf(field(entry, 0)), field(entry, 1));
            } else {
                list.add(field(entry, 0));
            }
        }
        return isMap ? map : list;
    }

    /** 0.1f is meant as 0.1, and not as 0.10000000149. */
    private static Double widen(float value) {
        return Double.valueOf(Float.toString(value));
    }

    private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
        return meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    }

    private static Object whole(long number, @Nullable LogicalTypeAnnotation meaning) {
        return switch (meaning) {
            case DateLogicalTypeAnnotation _ -> LocalDate.ofEpochDay(number);
            case DecimalLogicalTypeAnnotation decimal -> decimal(BigInteger.valueOf(number), decimal);
            case TimeLogicalTypeAnnotation time -> {
                LocalTime local = LocalTime.MIDNIGHT.plus(number, unit(time.getUnit()));
                yield time.isAdjustedToUTC() ? local.atOffset(ZoneOffset.UTC) : local;
            }
            case TimestampLogicalTypeAnnotation timestamp -> {
                ZonedDateTime moment =
                        Instant.EPOCH.plus(number, unit(timestamp.getUnit())).atZone(ZoneOffset.UTC);
                yield timestamp.isAdjustedToUTC() ? moment : moment.toLocalDateTime();
            }
            case null, default ->
                number < 0 && isUnsigned(meaning) ? new BigInteger(Long.toUnsignedString(number)) : (Object) number;
        };
    }

    private static ChronoUnit unit(TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
        };
    }

    private static Object decimal(BigInteger unscaled, DecimalLogicalTypeAnnotation type) {
        if (type.getScale() != 0) {
            return new BigDecimal(unscaled, type.getScale()).doubleValue();
        }
        return unscaled.bitLength() < Long.SIZE ? (Object) unscaled.longValue() : unscaled;
    }

    /** Spark's default: the nanoseconds of the day, and the Julian day. */
    private static ZonedDateTime legacyTimestamp(ByteBuffer bytes) {
        long nanos = bytes.getLong();
        return LocalDate.EPOCH
                .with(JulianFields.JULIAN_DAY, bytes.getInt())
                .atStartOfDay(ZoneOffset.UTC)
                .plusNanos(nanos);
    }

    private static ByteBuffer littleEndian(Binary bytes) {
        return ByteBuffer.wrap(bytes.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Object bytes(Binary bytes, @Nullable LogicalTypeAnnotation meaning) {
        return switch (meaning) {
            case StringLogicalTypeAnnotation _, EnumLogicalTypeAnnotation _, JsonLogicalTypeAnnotation _ ->
                bytes.toStringUsingUTF8();
            case DecimalLogicalTypeAnnotation decimal -> decimal(new BigInteger(bytes.getBytes()), decimal);
            case Float16LogicalTypeAnnotation _ ->
                widen(Float.float16ToFloat(littleEndian(bytes).getShort()));
            case UUIDLogicalTypeAnnotation _ -> {
                ByteBuffer halves = ByteBuffer.wrap(bytes.getBytes());
                yield new UUID(halves.getLong(), halves.getLong()).toString();
            }
            case IntervalLogicalTypeAnnotation _ -> {
                ByteBuffer parts = littleEndian(bytes);
                long months = Integer.toUnsignedLong(parts.getInt());
                long days = Integer.toUnsignedLong(parts.getInt());
                Duration time = Duration.ofMillis(Integer.toUnsignedLong(parts.getInt()));
                yield new CypherDuration(months, days, time.toSeconds(), time.toNanosPart());
            }
            case null, default -> "\\x" + HexFormat.of().formatHex(bytes.getBytes());
        };
    }
}
