package dev.hypha.core.runtime;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Named settings that a user gave. Each reader fails, with the name and the value, unless the value fits. */
public final class Options {
    private final String owner;
    private final Map<?, ?> values;

    /**
     * Fails on a key that is not one of {@code known}.
     *
     * @param owner what the options are for, as messages name it
     */
    public Options(String owner, Map<?, ?> values, Collection<String> known) {
        this.owner = owner;
        this.values = values;
        for (Object key : values.keySet()) {
            if (!known.contains(String.valueOf(key))) {
                throw CypherException.argument(owner + " has no option `" + key + "`. It has "
                        + String.join(", ", known) + Spelling.hint(String.valueOf(key), known));
            }
        }
    }

    public String owner() {
        return owner;
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public Object value(String key) {
        Object value = values.get(key);
        if (value == null) {
            throw has(key) ? invalid(key, "a value") : CypherException.argument(owner + " needs `" + key + "`");
        }
        return value;
    }

    public int integer(String key, int least, int most) {
        if (value(key) instanceof Long number && number >= least && number <= most) {
            return number.intValue();
        }
        throw invalid(key, "an integer from " + least + " to " + most);
    }

    /** An integer with no upper bound, cut down to one that nothing in a graph can exceed. */
    public int count(String key, int least) {
        if (value(key) instanceof Long number && number >= least) {
            return (int) Math.min(number, Integer.MAX_VALUE);
        }
        throw invalid(key, "an integer of at least " + least);
    }

    /** A finite number that is not negative. {@code most} may be infinite. */
    public double number(String key, double most) {
        double number = value(key) instanceof Number given ? given.doubleValue() : Double.NaN;
        if (Double.isFinite(number) && number >= 0 && number <= most) {
            return number;
        }
        throw invalid(key, Double.isFinite(most) ? "a number from 0 to " + most : "a number of at least 0");
    }

    public boolean truth(String key) {
        if (value(key) instanceof Boolean truth) {
            return truth;
        }
        throw invalid(key, "true or false");
    }

    public String text(String key) {
        if (value(key) instanceof String text) {
            return text;
        }
        throw invalid(key, "a string");
    }

    /** One of some words, written in any case. */
    public String choice(String key, Collection<String> words) {
        for (String word : words) {
            if (value(key) instanceof String text && text.equalsIgnoreCase(word)) {
                return word;
            }
        }
        throw invalid(key, "one of " + String.join(", ", words));
    }

    public Map<?, ?> map(String key) {
        if (value(key) instanceof Map<?, ?> map) {
            return map;
        }
        throw invalid(key, "a map");
    }

    /** A list that is not empty, for which a single value may stand. */
    public List<?> oneOrMore(String key) {
        List<?> list = value(key) instanceof List<?> given ? given : List.of(value(key));
        if (list.isEmpty()) {
            throw invalid(key, "at least one value");
        }
        return list;
    }

    public CypherException invalid(String key, String expected) {
        return CypherException.argument(owner + " expects " + expected + " for `" + key + "`, but got "
                + Values.describeWithType(values.get(key)));
    }
}
