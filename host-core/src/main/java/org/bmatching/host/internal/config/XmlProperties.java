package org.bmatching.host.internal.config;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Reduction;
import org.bmatching.api.SideConstraints;

/** The names of the custom properties of the presolve phase. */
public final class XmlProperties {
    private XmlProperties() {}

    /** Each rule and limit is a property, named as its constant in camel case. */
    public static Map<String, String> presolve(SideConstraints sideConstraints, PresolveOptions options) {
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put("sideConstraints", sideConstraints.name());
        for (Reduction rule : Reduction.values()) {
            properties.put(camelCase(rule), Boolean.toString(options.isEnabled(rule)));
        }
        for (PresolveLimit limit : PresolveLimit.values()) {
            properties.put(camelCase(limit), Integer.toString(options.limit(limit)));
        }
        return properties;
    }

    private static String camelCase(Enum<?> constant) {
        return Pattern.compile("_(.)")
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }
}
