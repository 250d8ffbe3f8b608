package org.circuitlu.web.ground.access;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import org.circuitlu.web.engine.Product;
import org.circuitlu.web.ground.http.ProblemResponses;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.header.HeaderWriterFilter;

/** Response headers, the checks on where a request comes from, and the password when one is set. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String CONTENT_POLICY = "default-src 'self'; img-src 'self' data: blob:; object-src 'none';"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private static final AuthenticationEntryPoint ASK_FOR_PASSWORD = (request, response, failure) -> {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"" + Product.NAME + "\", charset=\"UTF-8\"");
        ProblemResponses.write(
                request, response, HttpStatus.UNAUTHORIZED, "This workbench needs its password, with any user name.");
    };

    @Bean
    SecurityFilterChain securityFilters(HttpSecurity http, Environment environment) {
        // OriginFilter stands in for CSRF tokens, which curl would have to fetch.
        http.csrf(AbstractHttpConfigurer::disable)
                .addFilterAfter(
                        new OriginFilter(ServerAccess.address(environment).isLoopbackAddress()),
                        HeaderWriterFilter.class)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
                        .addObjectPostProcessor(new EagerHeaders()));
        if (ServerAccess.password(environment).isPresent()) {
            http.httpBasic(basic -> basic.authenticationEntryPoint(ASK_FOR_PASSWORD))
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated());
        }
        return http.build();
    }

    /** A class shares one password and has no accounts, so the user name is ignored. */
    @Bean
    AuthenticationManager sharedPassword(Environment environment) {
        Optional<String> password = ServerAccess.password(environment);
        return attempt -> {
            byte[] given = String.valueOf(attempt.getCredentials()).getBytes(StandardCharsets.UTF_8);
            if (password.isEmpty()
                    || !MessageDigest.isEqual(given, password.get().getBytes(StandardCharsets.UTF_8))) {
                throw new BadCredentialsException("Wrong password");
            }
            return UsernamePasswordAuthenticationToken.authenticated(attempt.getName(), null, List.of());
        };
    }

    @Bean
    RequestRejectedHandler malformedRequests() {
        return (request, response, rejection) -> ProblemResponses.write(
                request, response, HttpStatus.BAD_REQUEST, "The address or a header of the request is malformed.");
    }

    /** Headers written after the controller would race with the thread that streams a download. */
    private static final class EagerHeaders implements ObjectPostProcessor<HeaderWriterFilter> {
        @Override
        public <F extends HeaderWriterFilter> F postProcess(F filter) {
            filter.setShouldWriteHeadersEagerly(true);
            return filter;
        }
    }
}
