package org.bmatching.host.internal.costs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.record.Rule;

/** The constraints of a model, with an account for each that was read. */
public final class Accounts {

    private final List<Account> accounts;
    private final List<Rule> rules;
    private final int levels;

    Accounts(List<Account> accounts, List<Rule> rules, int levels) {
        this.accounts = accounts;
        this.rules = rules;
        this.levels = levels;
    }

    public boolean isWhole() {
        return accounts.size() == rules.size();
    }

    /** The best that a level can be by the signs of the weights alone: zero, unless something can raise it. */
    public double ceiling(int level) {
        return rules.stream().anyMatch(rule -> rule.mayRaise(level)) ? Double.POSITIVE_INFINITY : 0;
    }

    /** What each constraint that was read adds to the score, by its name. */
    public Map<String, double[]> totalsByRule() {
        Map<String, double[]> totals = new LinkedHashMap<>();
        for (Account account : accounts) {
            double[] own = totals.computeIfAbsent(account.rule.name(), name -> new double[levels]);
            Arrays.setAll(own, level -> own[level] + account.total * account.weight[level]);
        }
        return totals;
    }

    /** Takes the blame for a wrong total if a table has stood in for the constraint's pairs, and says whether that is so. */
    public boolean doubt(String name) {
        List<Account> doubted = accounts.stream()
                .filter(account -> account.isFlat
                        && account.isOnPairs
                        && account.rule.name().equals(name))
                .toList();
        doubted.forEach(Account::makeOpaque);
        return !doubted.isEmpty();
    }

    /** Tells the screen what each level counts in the energy. */
    public void reprice(double[] worth) {
        accounts.forEach(account -> account.reprice(worth));
    }

    boolean isAnyOpaque() {
        return accounts.stream().anyMatch(Account::isOpaque);
    }
}
