package org.bmatching.sample;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The service under OptaPlanner's starter, over HTTP on loopback. */
@Timeout(120)
class ServiceTest {
    private static final String PROBLEM = """
            {"stock": {"tent": 2, "stove": 1}, "orders": [
              {"name": "<b>club</b>", "price": 90, "items": {"tent": 2, "stove": 1}},
              {"name": "school", "price": 70, "items": {"tent": 1}},
              {"name": "family", "price": 40, "items": {"tent": 1, "stove": 1}}]}
            """;
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static ConfigurableApplicationContext service;

    @BeforeAll
    static void start() {
        service = SpringApplication.run(
                Application.class, "--server.port=0", "--logging.level.root=error", "--spring.main.banner-mode=off");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static HttpResponse<String> send(String method, String path, String body)
            throws IOException, InterruptedException {
        URI address =
                URI.create("http://127.0.0.1:" + service.getEnvironment().getProperty("local.server.port") + path);
        return CLIENT.send(
                HttpRequest.newBuilder(address)
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private static JsonNode awaitProof(String path, int orders) throws IOException, InterruptedException {
        while (true) {
            JsonNode plan = new ObjectMapper().readTree(send("GET", path, "").body());
            if (plan.get("orders").intValue() == orders && plan.get("bound").equals(plan.get("revenue"))) {
                return plan;
            }
        }
    }

    @Test
    void aProblemIsProvenTakesAnOrderAndStops() throws IOException, InterruptedException {
        HttpResponse<String> created = send("POST", "/problems", PROBLEM);
        assertThat(created.statusCode()).isEqualTo(201);
        String path = "/problems/" + new ObjectMapper().readTree(created.body()).get("id");
        assertThat(awaitProof(path, 3).get("revenue").intValue()).isEqualTo(110);
        String order = "{\"name\": \"late\", \"price\": 60, \"items\": {\"tent\": 1}}";
        assertThat(send("POST", path + "/orders", order).statusCode()).isEqualTo(202);
        assertThat(awaitProof(path, 4).get("accepted").findValuesAsText("name")).containsExactly("school", "late");
        assertThat(send("DELETE", path, "").body()).contains("\"open\":false", "\"revenue\":130");
        assertThat(send("POST", path + "/orders", order).statusCode()).isEqualTo(409);
    }

    @Test
    void aFinishedProblemLeavesRoomForOthers() throws IOException, InterruptedException {
        for (int i = 0; i < 6; i++) {
            HttpResponse<String> created = send("POST", "/problems", PROBLEM);
            assertThat(created.statusCode()).isEqualTo(201);
            awaitProof(
                    "/problems/" + new ObjectMapper().readTree(created.body()).get("id"), 3);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            "price": 70 => "price": -1 => (-1) must be between
            "price": 70 => "price": 1.5 => line 3
            "price": 70 => "cost": 70 => cost
            "stove": 1}, "orders" => "oven": 1}, "orders" => the stock of item
            "name": "school", => `` => the name of an order is missing
            ]} => ] => line 5
            """)
    void badInputIsNamed(String good, String bad, String cause) throws IOException, InterruptedException {
        HttpResponse<String> response = send("POST", "/problems", PROBLEM.replace(good, bad));
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(cause).doesNotContain("java.", "jackson", "org.", "`");
    }

    @Test
    void aHugeRequestAndAnUnknownProblemAreRefused() throws IOException, InterruptedException {
        assertThat(send("POST", "/problems", " ".repeat(1 << 20) + PROBLEM).statusCode())
                .isEqualTo(413);
        assertThat(send("GET", "/problems/abc", "").statusCode()).isEqualTo(404);
        assertThat(send("GET", "/problems/999", "").statusCode()).isEqualTo(404);
        assertThat(send("GET", "/", "").body()).contains("<title>Rentals</title>");
    }
}
