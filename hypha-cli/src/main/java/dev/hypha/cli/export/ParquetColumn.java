package dev.hypha.cli.export;

import dev.hypha.cli.format.ParquetLayout;
import dev.hypha.cli.format.Scalars;
import dev.hypha.core.load.FieldType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * How a property is stored in Parquet.
 *
 * @param textOf the name of the type, where Parquet has none that holds the values exactly and so they are text
 */
record ParquetColumn(
        String name,
        String key,
        FieldType type,
        boolean list,
        @Nullable String textOf) {
    /** DuckDB and Spark agree on dates and times only within four-digit years. */
    private static final int LAST_YEAR = 9999;

    static List<ParquetColumn> of(Tables.Table table) {
        Set<String> taken = new HashSet<>(List.of(ParquetLayout.ID, ParquetLayout.START, ParquetLayout.END));
        List<ParquetColumn> columns = new ArrayList<>();
        table.columns().forEach((key, shape) -> {
            String name = Tables.unused(key.replaceAll("[^\\p{L}\\p{N}_]|^$", "_"), taken);
            if (shape.isMixed() || shape.awkward) {
                String type = shape.isMixed() || shape.isList()
                        ? Scalars.LITERAL
                        : shape.type().spelling();
                columns.add(new ParquetColumn(name, key, FieldType.STRING, false, type));
            } else {
                columns.add(new ParquetColumn(name, key, shape.type(), shape.isList(), null));
            }
        });
        return columns;
    }

    /** Whether Parquet has no type that holds a value exactly. */
    static boolean isAwkward(Object value) {
        return switch (value) {
            case String _, Long _, Double _, Boolean _ -> false;
            case List<?> list -> list.stream().anyMatch(element -> isAwkward(Objects.requireNonNull(element)));
            case LocalDate date -> date.getYear() < 1 || date.getYear() > LAST_YEAR;
            case LocalDateTime local ->
                !local.truncatedTo(ChronoUnit.MICROS).equals(local) || isAwkward(local.toLocalDate());
            case ZonedDateTime moment ->
                !moment.getZone().equals(ZoneOffset.UTC) || isAwkward(moment.toLocalDateTime());
            default -> true;
        };
    }

    Type declaration() {
        return list
                ? Types.optionalList()
                        .element(scalar(Type.Repetition.REQUIRED, "element"))
                        .named(name)
                : scalar(Type.Repetition.OPTIONAL, name);
    }

    private Type scalar(Type.Repetition repetition, String called) {
        PrimitiveTypeName stored = switch (type) {
            case INTEGER, LOCAL_DATE_TIME, DATE_TIME -> PrimitiveTypeName.INT64;
            case FLOAT -> PrimitiveTypeName.DOUBLE;
            case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
            case DATE -> PrimitiveTypeName.INT32;
            default -> PrimitiveTypeName.BINARY;
        };
        LogicalTypeAnnotation meaning = switch (type) {
            case INTEGER, FLOAT, BOOLEAN -> null;
            case DATE -> LogicalTypeAnnotation.dateType();
            case LOCAL_DATE_TIME, DATE_TIME ->
                LogicalTypeAnnotation.timestampType(type == FieldType.DATE_TIME, LogicalTypeAnnotation.TimeUnit.MICROS);
            default -> LogicalTypeAnnotation.stringType();
        };
        return Types.primitive(stored, repetition).as(meaning).named(called);
    }

    /** A name that a graph's definition takes for the same type in DuckDB and in Spark. */
    String sqlType() {
        return switch (type) {
            case INTEGER -> "BIGINT";
            case FLOAT -> "DOUBLE";
            case BOOLEAN -> "BOOLEAN";
            case DATE -> "DATE";
            case LOCAL_DATE_TIME -> "TIMESTAMP WITHOUT TIME ZONE";
            case DATE_TIME -> "TIMESTAMP WITH TIME ZONE";
            default -> "STRING";
        };
    }

    void write(Group row, int field, Object value) {
        if (textOf != null) {
            row.add(field, textOf.equals(Scalars.LITERAL) ? Scalars.literal(value) : Scalars.text(value));
        } else if (value instanceof List<?> elements) {
            Group wrapper = row.addGroup(field);
            elements.forEach(element -> write(wrapper.addGroup(0), 0, Objects.requireNonNull(element)));
        } else {
            switch (value) {
                case Long number -> row.add(field, number.longValue());
                case Double number -> row.add(field, number.doubleValue());
                case Boolean truth -> row.add(field, truth.booleanValue());
                case LocalDate date -> row.add(field, Math.toIntExact(date.toEpochDay()));
                case LocalDateTime local -> row.add(field, micros(local.toInstant(ZoneOffset.UTC)));
                case ZonedDateTime moment -> row.add(field, micros(moment.toInstant()));
                default -> row.add(field, value.toString());
            }
        }
    }

    private static long micros(Instant moment) {
        return ChronoUnit.MICROS.between(Instant.EPOCH, moment);
    }
}
