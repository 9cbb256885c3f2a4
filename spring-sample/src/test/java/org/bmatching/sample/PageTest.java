package org.bmatching.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The page on a phone's screen, in a real browser. */
@Timeout(300)
class PageTest {
    private static final String DOUBLE_CLICK =
            "for (const detail of [1, 2]) document.getElementById('%s').dispatchEvent(new MouseEvent('click', { detail }));";

    @Test
    void aProblemSurvivesReloadsEndsAndTakesOrders() throws IOException, InterruptedException {
        try (Browser browser = new Browser()) {
            try (ConfigurableApplicationContext service = SpringApplication.run(
                    Application.class,
                    "--server.port=0",
                    "--logging.level.root=error",
                    "--spring.main.banner-mode=off",
                    "--optaplanner.solver.termination.spent-limit=3s")) {
                browser.open("http://127.0.0.1:" + service.getEnvironment().getProperty("local.server.port"));
                browser.run(DOUBLE_CLICK.formatted("start"));
                browser.await("state", "Solving|Finished");
                for (int i = 0; i < 5; i++) {
                    browser.reload();
                }
                browser.await("state", "Finished");
                assertThat(browser.run("return location.hash")).isEqualTo("#1");

                order(browser, "<b>rich</b>", 100_000);
                browser.await("added", "accepted");
                order(browser, "poor", 1);
                browser.await("summary", "of 1502 orders");
                browser.await("state", "Finished");
                assertThat(browser.await("added", "poor.*(accepted|declined)").lines())
                        .hasSize(2)
                        .first()
                        .asString()
                        .startsWith("<b>rich</b>");
                assertThat(browser.run("return document.getElementById('stock').rows.length"))
                        .isEqualTo("400");
                assertThat(browser.run("return document.documentElement.scrollWidth"))
                        .isEqualTo("390");
            }
            browser.await("state", "does not answer");
            assertThat(browser.run("return document.getElementById('add').disabled"))
                    .isEqualTo("true");
        }
    }

    private static void order(Browser browser, String name, int price) throws IOException, InterruptedException {
        browser.run("document.getElementById('name').value = '" + name + "'; document.getElementById('price').value = "
                + price + ";" + DOUBLE_CLICK.formatted("add"));
    }
}
