package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Pins the evaluator that each shape of rule gets, so that none falls off the fast path unseen. */
class DerivedTermsTest {
    /** By the words in which an evaluator describes itself. Only Timefold has some of the shapes. */
    private static final Map<String, List<String>> SHAPES = Map.of(
            "value of an entity",
            List.of(
                    "shadow",
                    "side raises hard",
                    "side raises mixed",
                    "vertices seats",
                    "weights fee",
                    "weights if exists",
                    "weights no room",
                    "weights taste",
                    "weights through facts",
                    "weights two levels"),
            "Slow",
            List.of(
                    "side balance",
                    "side balance of all rooms",
                    "side counted pairs",
                    "side raises by company",
                    "side raises by links",
                    "side raises by mixed pairs",
                    "vertices other"),
            "set of members of a group",
            List.of(
                    "side balance by hand",
                    "side breaks",
                    "side composed",
                    "side conditional",
                    "side list",
                    "side sequences",
                    "side set",
                    "vertices decimals"),
            "load of a group",
            List.of(
                    "side charge",
                    "side charge by key",
                    "side distinct",
                    "side own key",
                    "side raises by groups",
                    "side raises by idle rooms",
                    "side raises by used rooms",
                    "side rooms of a teacher",
                    "side soft load",
                    "side unused",
                    "vertices closed",
                    "vertices idle",
                    "vertices joined count",
                    "vertices least",
                    "vertices not monotone",
                    "vertices sum",
                    "vertices total"),
            "can be partners",
            List.of("side needs", "side raises by solitude"),
            "two entities by their values",
            List.of(
                    "side distance",
                    "side raises by repeats",
                    "side rare pairs",
                    "vertices clash",
                    "vertices filtered",
                    "vertices order",
                    "vertices overlap",
                    "vertices two classes"),
            "two entities with equal keys",
            List.of(
                    "side raises",
                    "side raises by two levels",
                    "side soft pairs",
                    "side steady pairs",
                    "vertices by id",
                    "vertices room",
                    "vertices self",
                    "vertices ties",
                    "vertices weigher"),
            "the same in every plan",
            List.of("weights of facts"));

    @Test
    void eachShapeKeepsItsEvaluator() {
        assertThat(SHAPES.values().stream().flatMap(List::stream)).containsAll(SchoolRules.ALL.keySet());
        SHAPES.forEach((evaluator, names) -> names.stream()
                .filter(SchoolRules.ALL::containsKey)
                .forEach(name -> assertThat(describe(name, false)).as(name).contains(evaluator)));
    }

    @Test
    void aShadowVariableOfItsOwnKeepsAnEntityInTheTables() {
        assertThat(describe("shadow", true)).contains("value of an entity");
        assertThat(describe("vertices overlap", true)).contains("by their values");
    }

    private static String describe(String name, boolean shadows) {
        School unsolved = School.random(new Random(1), 8, 4, 3, 2, shadows);
        return BMatchingPlugin.defaults()
                .explain(SchoolRules.config(name, shadows), unsolved)
                .constraints()
                .get(0)
                .reason();
    }
}
