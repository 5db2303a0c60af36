package dev.hypha.core.load;

import dev.hypha.cypher.value.Values;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sees every value of a column, and finds the one type that holds them all without loss. */
final class ColumnSurvey {
    /** A longer run of digits is an account or card number, which a spreadsheet could not have held as a number. */
    private static final int MOST_DIGITS = 15;

    private static final long TOO_LARGE = 1_000_000_000_000_000L;

    /** With a plus sign and more digits than this, it is a telephone number. */
    private static final int MOST_SIGNED_DIGITS = 6;

    /** A value and its line. */
    record Example(String text, long line) {
        @Override
        public String toString() {
            return "line " + line + " has " + Values.describe(text);
        }
    }

    private final NumberReading withPoint = new NumberReading('.');
    private final NumberReading withComma = new NumberReading(',');
    private final Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
    private boolean mayBeBoolean = true;
    private boolean seen;
    private boolean decided;
    private boolean sawTrue;
    private boolean sawFalse;
    private boolean sawWord;
    private boolean sawTime;
    private boolean sawZone;
    private boolean sawLocal;
    private boolean sawShortYear;
    private @Nullable Example twoWayNumber;
    private @Nullable Example twoWayDate;
    private @Nullable Example exception;

    void add(InputRow row, int position) {
        if (decided || row.isBlank(position)) {
            return;
        }
        long integer = Digits.integer(row.chars(), row.start(position), row.end(position));
        if (integer != Digits.UNUSUAL && Math.abs(integer) < TOO_LARGE && isNumber()) {
            withPoint.certain = true;
            withComma.certain = true;
            mayBeBoolean = false;
            orders.clear();
        } else {
            Example value = new Example(row.text(position).strip(), row.line());
            boolean hadType = seen && (isNumber() || (mayBeBoolean && sawWord) || !orders.isEmpty());
            addNumber(value);
            addBoolean(value.text);
            addDate(value);
            decided = !isNumber() && !mayBeBoolean && orders.isEmpty();
            exception = decided && hadType ? value : null;
        }
        seen = true;
    }

    private boolean isNumber() {
        return withPoint.possible || withComma.possible;
    }

    private void addNumber(Example value) {
        String pointed = withPoint.add(value.text);
        String commaed = withComma.add(value.text);
        if (twoWayNumber == null && pointed != null && commaed != null && !pointed.equals(commaed)) {
            twoWayNumber = value;
        }
    }

    private void addBoolean(String text) {
        Boolean truth = (mayBeBoolean && !text.matches("[01]")) ? FieldType.truth(text) : null;
        mayBeBoolean = truth != null;
        if (truth != null) {
            sawTrue |= truth;
            sawFalse |= !truth;
            // By itself F may be female, N north, and NO Norway.
            sawWord |= text.length() > 1 && !text.equals("NO");
        }
    }

    private void addDate(Example value) {
        WrittenDate date = orders.isEmpty() ? null : WrittenDate.parse(value.text);
        if (date == null) {
            orders.clear();
            return;
        }
        orders.retainAll(date.readings().keySet());
        Temporal reading = date.readings().values().iterator().next();
        sawTime |= !(reading instanceof LocalDate);
        sawZone |= reading instanceof ZonedDateTime;
        sawLocal |= !(reading instanceof ZonedDateTime);
        sawShortYear |= date.shortYear();
        if (sawZone && sawLocal) {
            orders.clear();
        } else if (twoWayDate == null && date.isAmbiguous()) {
            twoWayDate = value;
        }
    }

    /** The decimal mark that this column's fractions prove, if they do. */
    @Nullable
    Character provenMark() {
        NumberReading only = withPoint.possible ? withPoint : withComma;
        return withPoint.possible != withComma.possible && only.fractional ? only.mark : null;
    }

    /** The order that this column's dates prove, if they do. */
    @Nullable
    DateOrder provenOrder() {
        return orders.size() == 1 ? orders.iterator().next() : null;
    }

    /** A type, how to read it, and anything about the choice that the user should know. */
    record Choice(FieldType type, Notation notation, String remark) {}

    /**
     * @param settled what the options or the file's other columns say
     * @param european whether the file's separator leaves it open that a point groups thousands
     * @throws BadRow if the values can be read in two ways
     */
    Choice choose(String heading, Notation settled, boolean european) {
        if (seen && isNumber()) {
            return chooseNumber(heading, settled, european);
        } else if (seen && mayBeBoolean && (sawWord || (sawTrue && sawFalse))) {
            return new Choice(FieldType.BOOLEAN, Notation.UNKNOWN, "");
        } else if (seen && !orders.isEmpty()) {
            return chooseDate(heading, settled);
        }
        return asText();
    }

    /** A key is an integer, even if a data-frame library has written it as 1.0, or else a string. */
    Choice chooseForKey() {
        return withPoint.possible && withPoint.certain && withPoint.whole
                ? new Choice(FieldType.INTEGER, Notation.UNKNOWN, "")
                : asText();
    }

    private Choice asText() {
        return new Choice(FieldType.STRING, Notation.UNKNOWN, exception == null ? "" : "since " + exception);
    }

    private Choice chooseNumber(String heading, Notation settled, boolean european) {
        NumberReading reading = withPoint.possible ? withPoint : withComma;
        if (withPoint.possible && withComma.possible && twoWayNumber != null) {
            if (settled.decimalMark() == null && (european || withPoint.grouped)) {
                throw ambiguous(heading, twoWayNumber, "hold a fraction or thousands", Notation.DECIMAL_OPTIONS);
            }
            reading = settled.hasDecimalComma() ? withComma : withPoint;
        }
        // Such as the address 192.168.100.200.
        boolean dotted = reading == withComma && !reading.fractional && !european && !settled.hasDecimalComma();
        if (!reading.certain || dotted) {
            return asText();
        }
        return new Choice(
                reading.fractional ? FieldType.FLOAT : FieldType.INTEGER,
                new Notation(reading.mark, null),
                reading.fractional && reading == withComma
                        ? "with a decimal comma"
                        : reading.grouped ? "with its thousands marked" : "");
    }

    private Choice chooseDate(String heading, Notation settled) {
        DateOrder order = provenOrder();
        if (order == null && twoWayDate != null) {
            order = settled.dateOrder();
            if (order == null || !orders.contains(order)) {
                throw ambiguous(heading, twoWayDate, "be more than one date", Notation.DATE_OPTIONS);
            }
        }
        String century = sawShortYear ? "with years from 1950 to 2049" : "";
        return new Choice(
                sawZone ? FieldType.DATE_TIME : sawTime ? FieldType.LOCAL_DATE_TIME : FieldType.DATE,
                new Notation(null, order),
                order == null ? century : (order.description + " " + century).strip());
    }

    private static BadRow ambiguous(String heading, Example value, String meanings, String options) {
        return new BadRow(
                value.line,
                Values.describe(value.text) + " in the column '" + heading + "' could " + meanings
                        + ", and no other value shows which. " + options + ", or keep the text with --type '" + heading
                        + "=string'");
    }

    /** The column as numbers with one decimal mark. */
    private static final class NumberReading {
        private static final Set<String> SPECIAL = Set.of("nan", "inf", "-inf", "infinity", "-infinity");
        private static final Pattern WHOLE = Pattern.compile("\\d{1," + MOST_DIGITS + "}(\\.0)?");

        final char mark;
        boolean possible = true;
        boolean fractional;
        boolean grouped;
        boolean whole = true;

        /** Whether some value can only be a number, as 12E3, Nan and 555 123 need not be. */
        boolean certain;

        NumberReading(char mark) {
            this.mark = mark;
        }

        @Nullable
        String add(String text) {
            if (!possible) {
                return null;
            }
            String plain = Numerals.plain(text, mark);
            if (plain == null) {
                possible = SPECIAL.contains(text.toLowerCase(Locale.ROOT));
                fractional |= possible;
                whole = false;
                return null;
            }
            String digits = plain.charAt(0) == '-' || plain.charAt(0) == '+' ? plain.substring(1) : plain;
            boolean point = digits.indexOf('.') >= 0;
            boolean exponent = digits.indexOf('e') >= 0 || digits.indexOf('E') >= 0;
            boolean padded = digits.length() > 1 && digits.charAt(0) == '0' && Character.isDigit(digits.charAt(1));
            boolean tooLong = !exponent && digits.indexOf('.') > MOST_DIGITS;
            possible = !padded
                    && !tooLong
                    && ((point || exponent)
                            ? Double.isFinite(Double.parseDouble(plain))
                            : digits.length() <= (plain.charAt(0) == '+' ? MOST_SIGNED_DIGITS : MOST_DIGITS));
            fractional |= point || exponent;
            grouped |= plain.length() < text.length();
            whole = whole && !grouped && WHOLE.matcher(digits).matches();
            boolean signedExponent = digits.contains("-") || digits.contains("+");
            certain |= point || (exponent ? signedExponent : text.indexOf(' ') < 0);
            return possible ? plain : null;
        }
    }
}
