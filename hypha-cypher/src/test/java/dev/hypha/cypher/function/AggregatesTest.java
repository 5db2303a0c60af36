package dev.hypha.cypher.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.cypher.Cypher;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AggregatesTest {
    /** Each value is added twice: once singly, and once with a multiplicity to an accumulator that is merged in. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            count          | [1, 2]                                        | 6
            sum            | []                                            | 0
            sum            | [1, 0.5]                                      | 4.5
            sum            | [9223372036854775807, -9223372036854775806]   | 3
            sum            | [duration('P1DT1S')]                          | duration('P3DT3S')
            avg            | []                                            | null
            avg            | [9223372036854775807]                         | 9.223372036854776E18
            avg            | [duration('P1D'), duration('P2D')]            | duration('P1DT12H')
            min            | [2, 'a', 1.5] | "a"
            max            | [2, 'a', 1.5]                                 | 2
            collect        | [1, 2]                                        | [1, 2, 1, 1, 2, 2]
            stDev          | []                                            | null
            stDevP         | [2, 2]                                        | 0.0
            percentileCont | [1, 2]                                        | 1.5
            percentileDisc | [2, 1]                                        | 1
            """)
    void combinesMultiplicitiesAndParts(String name, String values, String expected) {
        AggregateFunction.Accumulator whole = Functions.aggregate(name).start();
        AggregateFunction.Accumulator part = Functions.aggregate(name).start();
        for (Object value : (List<?>) Cypher.literal(values)) {
            whole.add(value, 0.5, 1);
            part.add(value, 0.5, 2);
        }
        whole.merge(part);
        whole.merge(Functions.aggregate(name).start());
        assertThat(whole.result()).isEqualTo(Cypher.literal(expected));
    }

    @Test
    void deviationKeepsItsDigitsFarFromZero() {
        AggregateFunction.Accumulator deviation = Functions.aggregate("stdevp").start();
        deviation.add(1e12, null, 2);
        deviation.add(1e12 + 2, null, 2);
        assertThat(deviation.result()).isEqualTo(1.0);
    }

    @Test
    void sumReportsOverflow() {
        AggregateFunction.Accumulator sum = Functions.aggregate("sum").start();
        sum.add(Long.MAX_VALUE, null, 2);
        assertThatThrownBy(sum::result).hasMessageContaining("18446744073709551614 does not fit");
    }
}
