package dev.hypha.core.load;

import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file.
 *
 * @param key the property that holds its values, or the empty string if none does
 * @param spaces the set of ids that an id belongs to, or those that an end may; the empty string is the common one
 */
record Field(
        int position,
        String heading,
        Role role,
        String key,
        FieldType type,
        Form form,
        List<String> spaces,
        Notation notation) {
    /** {@code name:type[](space){options}}, where all but the colon and the type may be left out. */
    private static final Pattern TYPED = Pattern.compile(
            "(?s)(`(?:[^`]|``)++`|[^{]*?)\\s*:\\s*(\\w+)\\s*(\\[])?\\s*(?:\\((.*)\\))?\\s*(\\[])?\\s*(\\{.*})?");

    private static final Pattern ROLE = Pattern.compile(
            "(?is)~(id|from|to|label)|(.*\\S)?:(START_ID|END_ID|ID|LABEL|TYPE)\\s*([({].*)?|.*:\\s*(START_|END_)?ID\\s*(\\(.*)?");

    private static final List<String> COMMON = List.of("");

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
        UNNAMED;

        /** Whether such a column of a table becomes a property. */
        boolean isKept() {
            return this == PROPERTY || this == ID;
        }
    }

    /** How a field holds its value. */
    enum Form {
        SINGLE,
        ARRAY,
        /** An array in which a backslash makes the separator after it part of an element, as in Neptune's files. */
        ESCAPED_ARRAY,
        /** A string from which one apostrophe in front is dropped. It keeps a spreadsheet from seeing a formula. */
        GUARDED,
        /** Any value, in Cypher's syntax. */
        LITERAL
    }

    static Field property(int position, String heading, String key) {
        Role role = key.isEmpty() ? Role.UNNAMED : Role.PROPERTY;
        return new Field(position, heading, role, key, FieldType.STRING, Form.SINGLE, COMMON, Notation.UNKNOWN);
    }

    /** Whether a heading names an id, an end, a label or a type in the style of neo4j-admin or Neptune. */
    static boolean declaresRole(String heading) {
        return ROLE.matcher(heading).matches();
    }

    /** Whether it does that, or gives its column a type. */
    static boolean isDeclared(String heading) {
        Matcher typed = TYPED.matcher(heading);
        return declaresRole(heading)
                || (typed.matches()
                        && (FieldType.named(typed.group(2)) != null || roleNamed(typed.group(2)) == Role.IGNORE));
    }

    /** @throws IllegalArgumentException with a message for the user, if the heading makes no sense */
    static Field parse(int position, String heading, boolean integerIds) {
        FieldType idType = integerIds ? FieldType.INTEGER : FieldType.STRING;
        Role neptune = switch (heading.toLowerCase(Locale.ROOT)) {
            case "~id" -> Role.ID;
            case "~from" -> Role.START_ID;
            case "~to" -> Role.END_ID;
            case "~label" -> Role.LABEL;
            default -> Role.PROPERTY;
        };
        if (neptune != Role.PROPERTY) {
            return property(position, heading, neptune == Role.ID ? "id" : "")
                    .withRole(neptune)
                    .withType(idType);
        }
        Matcher typed = TYPED.matcher(heading);
        if (!typed.matches()) {
            if (heading.matches("(?is).*:\\s*(START_|END_)?ID\\b.*")) {
                throw new IllegalArgumentException(
                        "the column '" + heading + "' is not of the form name:ID or name:ID(Space)");
            }
            return property(position, heading, heading);
        }
        String name = unquoted(typed.group(1));
        Role role = roleNamed(typed.group(2));
        Form form = typed.group(3) != null || typed.group(5) != null ? Form.ARRAY : Form.SINGLE;
        String options = typed.group(6);
        if (options != null && role == Role.ID) {
            idType = idTypeOption(heading, options);
        } else if (options != null) {
            form = formOption(heading, options);
        }
        if (role != Role.PROPERTY) {
            List<String> space =
                    List.of(Objects.requireNonNullElse(typed.group(4), "").strip());
            form = form == Form.LITERAL ? form : Form.SINGLE;
            return new Field(
                    position, heading, role, role == Role.ID ? name : "", idType, form, space, Notation.UNKNOWN);
        }
        FieldType type = FieldType.named(typed.group(2));
        if (type == null) {
            throw new IllegalArgumentException("the column '" + heading + "' has the unknown type " + typed.group(2)
                    + ". " + FieldType.CHOICES + ". If the colon is part of the name, add :string");
        }
        if (name.isEmpty()) {
            throw new IllegalArgumentException("the column '" + heading + "' has a type but no name");
        }
        return new Field(position, heading, role, name, type, form, COMMON, Notation.UNKNOWN);
    }

    private static String unquoted(String name) {
        return name.length() > 2 && name.startsWith("`") && name.endsWith("`")
                ? name.substring(1, name.length() - 1).replace("``", "`")
                : name;
    }

    private static Role roleNamed(String name) {
        for (Role role : List.of(Role.ID, Role.START_ID, Role.END_ID, Role.LABEL, Role.TYPE, Role.IGNORE)) {
            if (role.name().equalsIgnoreCase(name)) {
                return role;
            }
        }
        return Role.PROPERTY;
    }

    private static FieldType idTypeOption(String heading, String options) {
        FieldType type = FieldType.named(option(options, "id-type"));
        if (type == null || (type != FieldType.INTEGER && type != FieldType.STRING)) {
            throw unknownOption(heading);
        }
        return type;
    }

    private static Form formOption(String heading, String options) {
        return switch (option(options, "form")) {
            case "guarded" -> Form.GUARDED;
            case "literal" -> Form.LITERAL;
            default -> throw unknownOption(heading);
        };
    }

    /** Its value if it is the only option, or else the empty string. */
    private static String option(String text, String name) {
        Map<String, String> options = text.contains(":") ? FieldType.parseMap(text) : Map.of();
        return options.size() == 1 ? options.getOrDefault(name, "") : "";
    }

    private static IllegalArgumentException unknownOption(String heading) {
        return new IllegalArgumentException("the column '" + heading + "' has an option other than {id-type:long} or"
                + " {id-type:string} on an :ID column, and {form:guarded} or {form:literal} on another");
    }

    /** This column of a table, with the role and any type that it has been given. */
    Field as(Table.Column column) {
        boolean array = column.type().endsWith("[]");
        FieldType given = FieldType.named(column.type().replace("[]", ""));
        return new Field(
                position,
                heading,
                column.role(),
                column.role().isKept() ? key : "",
                given == null ? type : given,
                given == null ? form : array ? Form.ARRAY : Form.SINGLE,
                column.spaces(),
                notation);
    }

    Field withRole(Role newRole) {
        return new Field(position, heading, newRole, key, type, form, spaces, notation);
    }

    Field withType(FieldType newType) {
        return new Field(position, heading, role, key, newType, form, spaces, notation);
    }

    Field withNotation(Notation newNotation) {
        return new Field(position, heading, role, key, type, form, spaces, newNotation);
    }

    Field withSpaces(List<String> newSpaces) {
        return new Field(position, heading, role, key, type, form, newSpaces, notation);
    }

    Field withEscapes() {
        return form == Form.ARRAY
                ? new Field(position, heading, role, key, type, Form.ESCAPED_ARRAY, spaces, notation)
                : this;
    }

    String space() {
        return spaces.getFirst();
    }

    /** Its property and type, for the user. */
    String describe(String remark) {
        return ValueText.name(key) + ": " + type.spelling() + (form == Form.ARRAY ? "[]" : "")
                + (role == Role.ID ? ", the key" : "") + (remark.isEmpty() ? "" : ", " + remark);
    }

    /** The value of a field that is not null, in any form. */
    @Nullable
    Object value(InputRow row, String text, char arraySeparator) {
        if (form == Form.GUARDED) {
            return text.startsWith("'") ? text.substring(1) : text;
        } else if (text.isBlank()) {
            return null;
        } else if (form == Form.SINGLE) {
            return read(row, text);
        }
        try {
            Object value = form == Form.LITERAL
                    ? Cypher.literal(text)
                    : elements(text, arraySeparator).stream()
                            .map(element -> read(row, element))
                            .toList();
            return value == null ? null : Values.storable(value);
        } catch (CypherException e) {
            throw row.bad(String.valueOf(e.getMessage()));
        }
    }

    /** The labels or the type in a field. */
    List<String> names(InputRow row, char arraySeparator) {
        String text = row.text(position);
        if (form == Form.LITERAL) {
            Object value = value(row, text, arraySeparator);
            List<?> names = value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
            return names.stream()
                    .map(String::valueOf)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        List<String> names = role == Role.TYPE ? new ArrayList<>(List.of(text)) : elements(text, arraySeparator);
        names.replaceAll(String::strip);
        names.removeIf(String::isEmpty);
        return names;
    }

    private List<String> elements(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, to + 1)) {
            if (form != Form.ESCAPED_ARRAY || to == 0 || text.charAt(to - 1) != '\\') {
                parts.add(text.substring(from, to));
                from = to + 1;
            }
        }
        parts.add(text.substring(from));
        if (form == Form.ESCAPED_ARRAY) {
            parts.replaceAll(part -> part.replace("\\" + separator, String.valueOf(separator)));
        }
        return parts;
    }

    /** One value of this column's type. */
    Object read(InputRow row, String text) {
        try {
            return notation.read(type, text);
        } catch (IllegalArgumentException | CypherException e) {
            throw row.bad("the column '" + heading + "' needs " + type.expectation + ", but has "
                    + Values.describe(text) + notation.advice(type, text));
        }
    }
}
