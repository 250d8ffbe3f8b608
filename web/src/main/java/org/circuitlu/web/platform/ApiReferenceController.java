package org.circuitlu.web.platform;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** The page that shows the OpenAPI document, and that document's title. */
@Controller
final class ApiReferenceController {
    @GetMapping("/api/docs")
    String page() {
        return "platform/api-reference";
    }

    @Bean
    static OpenAPI openApi() {
        return new OpenAPI().info(new Info().title(Product.NAME).version(Product.version()));
    }
}
