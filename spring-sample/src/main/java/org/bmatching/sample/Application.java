package org.bmatching.sample;

import org.bmatching.optaplanner.BMatchingPlugin;
import org.optaplanner.core.api.solver.SolverManager;
import org.optaplanner.core.config.solver.SolverConfig;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Starts the service. The one bean here is all that the plugin needs. */
@SpringBootApplication
public class Application {
    protected Application() {}

    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }

    @Bean
    static BeanPostProcessor bmatching() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof SolverConfig config
                        ? BMatchingPlugin.defaults().withEndOnProof(true).addTo(config)
                        : bean;
            }
        };
    }

    @Bean
    Jobs jobs(SolverManager<Rentals, Long> manager) {
        return new Jobs(manager);
    }
}
