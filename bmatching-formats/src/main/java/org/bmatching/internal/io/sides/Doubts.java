package org.bmatching.internal.io.sides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Flags;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** The signs that a table means something else than it was read as. Each check refuses with the place, the cause and the flags. */
final class Doubts {
    private interface Check {
        void look(Cells cells) throws InputException;
    }

    private static final List<Check> CHECKS = List.of(
            Doubts::wordsWithoutAWeight,
            GridDoubts::totals,
            GridDoubts::capacities,
            GridDoubts::ids,
            GridDoubts::misfits,
            NameDoubts::lookalikes,
            NameDoubts::lists,
            NameDoubts::sharedNames,
            Doubts::numbersAmongOrdinals,
            ColumnDoubts::check,
            Doubts::ranksAsWeights,
            Doubts::unrankedIsBest,
            Doubts::nothingIsBest);

    private static final Pattern REFUSAL = Pattern.compile("conflict.*|coi|forbid.*|never|unavailable|#.*");
    private static final Pattern LESS_IS_BETTER =
            Pattern.compile("(?is).*\\b(rank(s|ing|ed)?|costs?|distances?|durations?|penalt(y|ies)|kosten)\\b.*");

    /** Where not all lists are rankings, this many must be, and this share of them, each with three ranks or more. */
    private static final int RANKINGS = 3;

    private static final double RANKING_SHARE = 0.75;

    private Doubts() {}

    static void check(Cells cells) throws InputException {
        for (Check check : CHECKS) {
            check.look(cells);
        }
    }

    private static void wordsWithoutAWeight(Cells cells) throws InputException {
        Collection<Values.Unknown> unknown = cells.values().unknown.values();
        if (unknown.isEmpty()) {
            return;
        }
        Values.Unknown first = unknown.iterator().next();
        String column = cells.pairs().name(first.pair(), 1);
        throw cells.refusal(
                cells.pairs().line(first.pair()),
                "weight " + Source.quote(first.word()) + " of the pair "
                        + Source.quote(cells.pairs().id(first.pair())) + " "
                        + (VertexNames.isError(first.word())
                                ? "is a spreadsheet's error value."
                                : Decimals.whyNot(first.word()))
                        + " Say what each word is worth, with a number or forbidden: "
                        + valuesFlag(unknown.stream().map(Values.Unknown::word).toList())
                        + (cells.shape() instanceof Cells.Margins margins
                                        && margins.labels().top()
                                ? ". If its column holds no weights, pass " + Flags.list("--ignore", column)
                                : "")
                        + ".");
    }

    static boolean isRefusal(String word) {
        return REFUSAL.matcher(Values.key(word)).matches();
    }

    static String valuesFlag(List<String> words) {
        return Flags.of(
                "--values",
                words.stream()
                        .filter(word -> word.length() < 60)
                        .map(word -> Flags.item(word) + (isRefusal(word) ? "=forbidden" : "=N"))
                        .collect(Collectors.joining(",")));
    }

    private static void numbersAmongOrdinals(Cells cells) throws InputException {
        Pairs pairs = cells.pairs();
        int number = cells.values().firstNumber;
        if (number >= 0 && IntStream.range(0, pairs.count()).anyMatch(pair -> pairs.rank(pair) > 0)) {
            throw cells.refusal(
                    pairs.line(number),
                    "the pair " + Source.quote(pairs.id(number))
                            + " has a number, where others have a rank in words. Say what it is worth: "
                            + valuesFlag(List.of(pairs.weight(number).toPlainString())) + ".");
        }
    }

    private static void ranksAsWeights(Cells cells) throws InputException {
        if (cells.hasSense()
                || cells.values().firstNumber < 0
                || (cells.shape() instanceof Cells.Columns columns && !columns.guessed())) {
            return;
        }
        Side ranking = countsFromOne(cells.pairs());
        String sign = ranking == null
                ? signInHeader(cells)
                : "the numbers of each " + Source.quote(ranking.label) + " count up from 1, as ranks do";
        if (sign != null) {
            throw cells.refusal(
                    cells.pairs().line(cells.values().firstNumber),
                    sign
                            + ", so less may be better. If so, pass --minimize, and say with --load who must be assigned. If more is better, pass --maximize.");
        }
    }

    private static void unrankedIsBest(Cells cells) throws InputException {
        Pairs pairs = cells.pairs();
        int unranked = pairs.weighted()
                .filter(pair -> pairs.weight(pair).signum() <= 0)
                .findFirst()
                .orElse(-1);
        String filler = unranked < 0 ? "" : pairs.weight(unranked).toPlainString();
        if (cells.options().minimizing()
                && unranked >= 0
                && cells.values().firstNumber >= 0
                && !cells.values().isListed(filler)
                && countsFromOne(pairs) != null) {
            throw cells.refusal(
                    pairs.line(unranked),
                    "the numbers count up from 1, as ranks do, so " + filler
                            + " would be the best. Say what it means with --values " + filler
                            + "=forbidden, or with a cost in place of forbidden.");
        }
    }

    /** The side whose members seem to rank the others, if any. */
    static @Nullable Side countsFromOne(Pairs pairs) {
        double most = pairs.weighted()
                .mapToDouble(pair -> pairs.weight(pair).doubleValue())
                .max()
                .orElse(0);
        boolean standsAlone =
                pairs.weighted().noneMatch(pair -> pairs.weight(pair).doubleValue() == most - 1);
        return IntStream.range(0, pairs.sides.size())
                .filter(side -> ranksOthers(pairs, side, 0) || (standsAlone && ranksOthers(pairs, side, most)))
                .mapToObj(pairs.sides::get)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String signInHeader(Cells cells) {
        List<String> texts =
                new ArrayList<>(cells.shape() instanceof Cells.Columns columns ? columns.table().titles : List.of());
        if (cells.shape() instanceof Cells.Margins margins) {
            List<String> headers = cells.pairs().sides.get(1).names;
            boolean inAll = headers.size() > 1 && headers.stream().allMatch(LESS_IS_BETTER.asMatchPredicate());
            texts.add(inAll ? headers.get(0) : margins.corner());
            texts.addAll(margins.titles());
        }
        return texts.stream()
                .filter(LESS_IS_BETTER.asMatchPredicate())
                .findFirst()
                .map(text -> "the header has " + Source.quote(text))
                .orElse(cells.values().hasTimes ? "the weights are times" : null);
    }

    /** Whether the weights of each member, 0, -1 and a filler aside, are 1 to some number. Equal ones may share a place, as in 1, 2, 2, 4. */
    private static boolean ranksOthers(Pairs pairs, int side, double filler) {
        List<IntArrayList> lists = Stream.generate(IntArrayList::new)
                .limit(pairs.sides.get(side).names.size())
                .toList();
        boolean whole = pairs.weighted().allMatch(pair -> {
            double weight = pairs.weight(pair).doubleValue();
            if (weight != 0 && weight != -1 && weight != filler) {
                lists.get(pairs.member(pair, side)).add((int) weight);
            }
            return weight == Math.rint(weight);
        });
        List<IntArrayList> telling = lists.stream()
                .filter(list -> whole && !list.isEmpty() && !list.equals(IntArrayList.of(1)))
                .toList();
        telling.forEach(list -> list.sort(null));
        List<IntArrayList> rankings = telling.stream().filter(Doubts::isRanking).toList();
        long longer = rankings.stream().filter(list -> list.size() > 2).count();
        return (rankings.size() == telling.size() && rankings.size() + longer > 1)
                || (longer >= RANKINGS && rankings.size() >= RANKING_SHARE * telling.size());
    }

    private static boolean isRanking(IntArrayList sorted) {
        return sorted.getInt(0) == 1
                && IntStream.range(1, sorted.size())
                        .allMatch(i -> sorted.getInt(i) == i + 1 || sorted.getInt(i) == sorted.getInt(i - 1))
                && 4 * sorted.intStream().distinct().count() >= 3L * sorted.size();
    }

    private static void nothingIsBest(Cells cells) throws InputException {
        Pairs pairs = cells.pairs();
        if (!cells.hasSense()
                && cells.settings().marks.stream().noneMatch(SideSettings.Marks::forced)
                && pairs.forced.isEmpty()
                && pairs.sides.stream()
                        .allMatch(side -> Arrays.stream(side.minimum).allMatch(least -> least == 0))
                && pairs.weighted().allMatch(pair -> pairs.weight(pair).signum() <= 0)
                && pairs.weighted().anyMatch(pair -> pairs.weight(pair).signum() < 0)) {
            throw cells.refusal(
                    0,
                    "no weight is above 0, so choosing nothing is best. Say with --load who must be assigned, or pass --minimize if less is better, or --maximize to solve it as it is.");
        }
    }
}
