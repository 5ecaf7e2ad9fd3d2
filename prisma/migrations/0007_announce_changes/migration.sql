-- Tells every process that what readers see has changed, whichever command or program changed it.
CREATE FUNCTION announce_site_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NOTIFY holdfast_site;
  RETURN NULL;
END $$;

CREATE TRIGGER announce_change AFTER UPDATE OF "publishedVersionId", "path", "parentId", "position" ON "Page"
FOR EACH ROW
WHEN (
  COALESCE(OLD."publishedVersionId", NEW."publishedVersionId") IS NOT NULL
  AND (OLD."publishedVersionId", OLD."path", OLD."parentId", OLD."position")
    IS DISTINCT FROM (NEW."publishedVersionId", NEW."path", NEW."parentId", NEW."position")
)
EXECUTE FUNCTION announce_site_change();

CREATE TRIGGER announce_removal AFTER DELETE ON "Page"
FOR EACH ROW WHEN (OLD."publishedVersionId" IS NOT NULL) EXECUTE FUNCTION announce_site_change();

CREATE TRIGGER announce_change AFTER UPDATE ON "SiteSettings"
FOR EACH ROW WHEN (OLD IS DISTINCT FROM NEW) EXECUTE FUNCTION announce_site_change();
