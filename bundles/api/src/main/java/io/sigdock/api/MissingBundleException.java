package io.sigdock.api;

/** The call needs a bundle that is not running. Exit code 2. */
public final class MissingBundleException extends SigdockException {
    private final String bundle;

    /**
     * Names what is missing.
     *
     * @param subject what needs the bundle, as the start of a sentence
     * @param bundle the bundle's short name, such as {@code transport-gpib}
     */
    public MissingBundleException(String subject, String bundle) {
        super(
                2,
                subject + " needs the bundle " + bundle + ", which is not running. Add it to the profile or the deploy"
                        + " folder; 'sigdock bundles' shows what is running.",
                null);
        this.bundle = bundle;
    }

    public String bundle() {
        return bundle;
    }
}
