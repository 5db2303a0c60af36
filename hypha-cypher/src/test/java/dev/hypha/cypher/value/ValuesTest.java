package dev.hypha.cypher.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.cypher.Cypher;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    /** Groups of equivalent values, in ascending order. */
    private static final List<?> ASCENDING = (List<?>) Cypher.literal("""
            [[{}], [{a: 1}, {a: 1.0}], [{a: null}], [{b: 0}], [{a: 1, b: 2}, {b: 2, a: 1}],
             [[]], [['a']], [[1], [1.0]], [[1, null]], [[null]],
             [point({longitude: 1, latitude: 1})], [point({x: 0, y: 1}), point({x: -0.0, y: 1})],
             [datetime('2020-01-01T00:00Z')], [datetime('2020-01-01T01:00+01:00')], [datetime('2020-01-01T00:30Z')],
             [localdatetime('1999')], [date('1999')], [time('12:00+01:00')], [time('11:30Z')], [localtime('01')],
             [duration('PT24H')], [duration('P1D')], [duration('P1M')], [duration('P31D')],
             [''], ['B'], ['a'], ['\\uFFFD'], ['\\uD83D\\uDE00'], [false], [true],
             [-Infinity], [-9223372036854775808, -9.223372036854775808E18], [-0.5], [0, 0.0, -0.0],
             [9007199254740992, 9007199254740992.0], [9007199254740993], [9223372036854775807],
             [9.223372036854775808E18], [Infinity], [NaN, 0.0 / 0], [null]]""");

    @Test
    void orderEquivalenceAndHashAgree() {
        for (int left = 0; left < ASCENDING.size(); left++) {
            for (int right = 0; right < ASCENDING.size(); right++) {
                for (Object a : (List<?>) ASCENDING.get(left)) {
                    for (Object b : (List<?>) ASCENDING.get(right)) {
                        assertThat(Integer.signum(Values.order(a, b)))
                                .as("%s and %s", a, b)
                                .isEqualTo(Integer.compare(left, right));
                        assertThat(Values.equivalent(a, b)).isEqualTo(left == right);
                        assertThat(left != right || Values.hash(a) == Values.hash(b))
                                .as("hashes of %s and %s", a, b)
                                .isTrue();
                    }
                }
            }
        }
    }

    @Test
    void storesMixedNumbersAsFloats() {
        assertThat(Values.storable(List.of(1L, 2.5))).isEqualTo(List.of(1.0, 2.5));
        assertThat(Values.storable(List.of(1L, 2L))).isEqualTo(List.of(1L, 2L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{a: 1}", "[[1]]", "[1, null]", "[1, 'a']", "[point({x: 1, y: 1}), point({x: 1, y: 1, z: 1})]"})
    void refusesToStore(String literal) {
        assertThatThrownBy(() -> Values.storable(Cypher.literal(literal)))
                .hasMessageStartingWith("A property cannot hold");
    }
}
