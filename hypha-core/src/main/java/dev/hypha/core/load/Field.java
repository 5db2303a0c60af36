package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One column of a file, as its header describes it.
 *
 * @param key the property that holds its values, or the empty string if none does
 * @param space for an id, the set of ids that it belongs to; the empty string is the common one
 */
record Field(int position, String heading, Role role, String key, FieldType type, Form form, String space) {
    /** {@code name:type[](space){options}}, where all but the colon and the type may be left out. */
    private static final Pattern TYPED =
            Pattern.compile("(?s)([^{]*?)\\s*:\\s*(\\w+)\\s*(\\[])?\\s*(?:\\((.*)\\))?\\s*(\\[])?\\s*(\\{.*})?");

    /** What a column is for. */
    enum Role {
        PROPERTY,
        ID,
        START_ID,
        END_ID,
        LABEL,
        TYPE,
        IGNORE,
        /** A column with no heading, such as spreadsheets leave at the end of a row. It must be empty. */
        UNNAMED
    }

    /** How many values a field holds. */
    enum Form {
        SINGLE,
        ARRAY,
        /** An array in which a backslash makes the separator after it part of an element, as in Neptune's files. */
        ESCAPED_ARRAY
    }

    /** @throws IllegalArgumentException with a message for the user, if the heading makes no sense */
    static Field parse(int position, String text, boolean integerIds) {
        String heading = text.strip();
        FieldType idType = integerIds ? FieldType.INTEGER : FieldType.STRING;
        Role neptune = switch (heading.toLowerCase(Locale.ROOT)) {
            case "~id" -> Role.ID;
            case "~from" -> Role.START_ID;
            case "~to" -> Role.END_ID;
            case "~label" -> Role.LABEL;
            case "" -> Role.UNNAMED;
            default -> Role.PROPERTY;
        };
        if (neptune != Role.PROPERTY) {
            return new Field(position, heading, neptune, neptune == Role.ID ? "id" : "", idType, Form.SINGLE, "");
        }
        Matcher typed = TYPED.matcher(heading);
        if (!typed.matches()) {
            if (heading.matches("(?is).*:\\s*(START_|END_)?ID\\b.*")) {
                throw new IllegalArgumentException(
                        "the column '" + heading + "' is not of the form name:ID or name:ID(Space)");
            }
            return new Field(position, heading, Role.PROPERTY, heading, FieldType.STRING, Form.SINGLE, "");
        }
        String name = typed.group(1);
        String space = Objects.requireNonNullElse(typed.group(4), "").strip();
        Role role = roleNamed(typed.group(2));
        if (typed.group(6) != null) {
            idType = idTypeOption(heading, role, typed.group(6));
        }
        if (role != Role.PROPERTY) {
            return new Field(position, heading, role, role == Role.ID ? name : "", idType, Form.SINGLE, space);
        }
        FieldType type = FieldType.named(typed.group(2));
        if (type == null) {
            throw new IllegalArgumentException("the column '" + heading + "' has the unknown type " + typed.group(2)
                    + ". The types are string, int, long, float, double, boolean, date, time, localtime, datetime,"
                    + " localdatetime, duration and point. If the colon is part of the name, add :string");
        }
        if (name.isEmpty()) {
            throw new IllegalArgumentException("the column '" + heading + "' has a type but no name");
        }
        Form form = typed.group(3) != null || typed.group(5) != null ? Form.ARRAY : Form.SINGLE;
        return new Field(position, heading, role, name, type, form, "");
    }

    private static Role roleNamed(String name) {
        for (Role role : List.of(Role.ID, Role.START_ID, Role.END_ID, Role.LABEL, Role.TYPE, Role.IGNORE)) {
            if (role.name().equalsIgnoreCase(name)) {
                return role;
            }
        }
        return Role.PROPERTY;
    }

    private static FieldType idTypeOption(String heading, Role role, String text) {
        Map<String, String> options = text.contains(":") ? FieldType.parseMap(text) : Map.of();
        FieldType type = FieldType.named(options.getOrDefault("id-type", "none"));
        if (role != Role.ID
                || options.size() != 1
                || type == null
                || (type != FieldType.INTEGER && type != FieldType.STRING)) {
            throw new IllegalArgumentException("the column '" + heading
                    + "' has an option other than {id-type:long} or {id-type:string} on an :ID column");
        }
        return type;
    }

    Field withRole(Role newRole) {
        return new Field(position, heading, newRole, key, type, form, space);
    }

    Field withEscapes() {
        return form == Form.ARRAY ? new Field(position, heading, role, key, type, Form.ESCAPED_ARRAY, space) : this;
    }

    boolean array() {
        return form != Form.SINGLE;
    }

    /** The error for a value in this column that is not of its type. */
    CypherException mistyped(CsvCursor row, String value) {
        return row.error(
                "the column '" + heading + "' needs " + type.expectation + ", but has " + Values.describe(value));
    }
}
