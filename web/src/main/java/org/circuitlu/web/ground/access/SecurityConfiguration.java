package org.circuitlu.web.ground.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.circuitlu.web.engine.Product;
import org.circuitlu.web.ground.http.ProblemResponses;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.header.HeaderWriterFilter;

/** Response headers, the checks on where a request comes from, and the passwords when they are set. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String CONTENT_POLICY = "default-src 'self'; img-src 'self' data: blob:; object-src 'none';"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private static final String CHALLENGE = "Basic realm=\"" + Product.NAME + "\", charset=\"UTF-8\"";
    private static final String[] BEFORE_SIGNING_IN = {"/join", SessionApi.PATH, "/css/**", "/js/**", "/images/**"};

    private static final AuthenticationEntryPoint ASK_FOR_PASSWORD = (request, response, failure) -> {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, CHALLENGE);
        ProblemResponses.write(
                request, response, HttpStatus.UNAUTHORIZED, "This workbench needs its password, with any user name.");
    };

    @Bean
    SecurityFilterChain securityFilters(HttpSecurity http, Environment environment, Door door, StudentLimits limits) {
        // OriginFilter stands in for CSRF tokens, which curl would have to fetch.
        http.csrf(AbstractHttpConfigurer::disable)
                .addFilterAfter(
                        new OriginFilter(ServerAccess.address(environment).isLoopbackAddress()),
                        HeaderWriterFilter.class)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
                        .addObjectPostProcessor(new EagerHeaders()));
        http.anonymous(anonymous -> anonymous.principal(door.locked() ? Person.STRANGER : Person.TEACHER));
        if (door.hasClass()) {
            http.addFilterAfter(new ClassFilter(door, limits), BasicAuthenticationFilter.class)
                    .authorizeHttpRequests(requests ->
                            requests.requestMatchers(BEFORE_SIGNING_IN).permitAll());
        }
        if (door.locked()) {
            AuthenticationEntryPoint ask = door.hasClass() ? SecurityConfiguration::askToJoin : ASK_FOR_PASSWORD;
            http.httpBasic(basic -> basic.authenticationEntryPoint(ask))
                    .exceptionHandling(handling -> handling.authenticationEntryPoint(ask))
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated());
        }
        return http.build();
    }

    @Bean
    AuthenticationManager passwordOrKey(Door door) {
        return attempt -> door.bySecret(String.valueOf(attempt.getCredentials()))
                .orElseThrow(() -> new BadCredentialsException("Wrong password"))
                .authentication();
    }

    /** Sends a browser to the form. A page's own request gets no challenge, which would open the browser's dialog. */
    private static void askToJoin(HttpServletRequest request, HttpServletResponse response, Exception failure) {
        boolean wantsPage =
                String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).contains("text/html");
        // A browser repeats an old Basic password until it is refused, so a redirect would never end.
        if (wantsPage && request.getMethod().equals("GET") && request.getHeader(HttpHeaders.AUTHORIZATION) == null) {
            String query = request.getQueryString();
            String wanted = request.getRequestURI() + (query == null ? "" : "?" + query);
            response.setStatus(HttpStatus.FOUND.value());
            response.setHeader(HttpHeaders.LOCATION, "/join?next=" + URLEncoder.encode(wanted, StandardCharsets.UTF_8));
            return;
        }
        if (request.getHeader(HttpHeaders.REFERER) == null) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, CHALLENGE);
        }
        ProblemResponses.write(
                request,
                response,
                HttpStatus.UNAUTHORIZED,
                "Sign in at /join. A program sends the teacher's password, or a student's key, with any user name.");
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
