SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.alerts (
    id bigint NOT NULL,
    product text NOT NULL,
    version text NOT NULL,
    rule text NOT NULL,
    run_id bigint,
    since timestamp with time zone NOT NULL,
    resolved timestamp with time zone,
    summary text NOT NULL
);
CREATE TABLE public.mutes (
    id bigint NOT NULL,
    product text NOT NULL,
    version text,
    rule text,
    since timestamp with time zone NOT NULL,
    until timestamp with time zone NOT NULL,
    reason text NOT NULL
);
CREATE TABLE public.series (
    id bigint NOT NULL,
    product text NOT NULL,
    version text NOT NULL,
    run_id bigint NOT NULL,
    fingerprint text NOT NULL,
    status text NOT NULL,
    period text NOT NULL,
    first_start date NOT NULL,
    running_start date NOT NULL,
    running_failures bigint NOT NULL,
    last_failures bigint,
    trend text NOT NULL,
    mean double precision,
    low bigint,
    high bigint,
    mtbf_hours double precision,
    rate double precision,
    predecessor text,
    ratio double precision,
    ratio_low double precision,
    ratio_high double precision,
    comparison text,
    target text,
    target_failures double precision,
    risk double precision,
    document text NOT NULL,
    condition text,
    priority integer,
    is_good_news boolean,
    check_document text,
    has_nowcast boolean,
    next_risk double precision,
    unreported double precision
);
CREATE VIEW public.alert_history AS
 SELECT a.id AS alert_id,
    s.id AS series_id,
    a.product,
    NULLIF(a.version, ''::text) AS version,
        CASE
            WHEN (a.version = ''::text) THEN a.product
            ELSE ((a.product || ' '::text) || a.version)
        END AS name,
    total.id AS product_id,
    a.rule,
        CASE
            WHEN (a.resolved IS NULL) THEN 'firing'::text
            ELSE 'resolved'::text
        END AS state,
    a.since,
    a.resolved,
    a.summary,
    ( SELECT m.until
           FROM public.mutes m
          WHERE ((m.product = a.product) AND (COALESCE(m.version, a.version) = a.version) AND (COALESCE(m.rule, a.rule) = a.rule) AND (m.until > CURRENT_TIMESTAMP) AND (a.resolved IS NULL))
          ORDER BY m.until DESC, m.id DESC
         LIMIT 1) AS muted_until,
    ( SELECT m.reason
           FROM public.mutes m
          WHERE ((m.product = a.product) AND (COALESCE(m.version, a.version) = a.version) AND (COALESCE(m.rule, a.rule) = a.rule) AND (m.until > CURRENT_TIMESTAMP) AND (a.resolved IS NULL))
          ORDER BY m.until DESC, m.id DESC
         LIMIT 1) AS mute_reason
   FROM ((public.alerts a
     LEFT JOIN public.series s ON (((s.product = a.product) AND (s.version = a.version))))
     LEFT JOIN public.series total ON (((total.product = a.product) AND (total.version = ''::text))));
CREATE SEQUENCE public.alerts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.alerts_id_seq OWNED BY public.alerts.id;
CREATE TABLE public.arrivals (
    product text NOT NULL,
    hour timestamp with time zone NOT NULL,
    reports bigint NOT NULL,
    last timestamp with time zone NOT NULL
);
CREATE TABLE public.attribute_drops (
    product text NOT NULL,
    reason text NOT NULL,
    times bigint NOT NULL,
    attribute text NOT NULL,
    device text NOT NULL,
    last timestamp with time zone NOT NULL
);
CREATE TABLE public.attribute_sightings (
    product text NOT NULL,
    device text NOT NULL,
    sightings text NOT NULL
);
CREATE TABLE public.attribute_spans (
    product text NOT NULL,
    device text NOT NULL,
    name text NOT NULL,
    since date NOT NULL,
    until date,
    value text NOT NULL
);
CREATE TABLE public.attribute_values (
    product text NOT NULL,
    name text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.checks (
    series_id bigint NOT NULL,
    fingerprint text NOT NULL,
    occasion text NOT NULL,
    due timestamp with time zone
);
CREATE TABLE public.curves (
    series_id bigint NOT NULL,
    model text NOT NULL,
    start date NOT NULL,
    expected double precision NOT NULL
);
CREATE TABLE public.release_days (
    release_id bigint NOT NULL,
    day date NOT NULL,
    failures bigint NOT NULL,
    unlisted bigint NOT NULL,
    imported bigint NOT NULL,
    device_days bigint NOT NULL,
    signs bigint DEFAULT '0'::bigint NOT NULL,
    totals bigint DEFAULT '0'::bigint NOT NULL,
    total_seconds bigint DEFAULT '0'::bigint NOT NULL
);
CREATE TABLE public.releases (
    id bigint NOT NULL,
    product text NOT NULL,
    version text NOT NULL
);
CREATE VIEW public.daily_failures AS
 SELECT r.product,
    NULLIF(r.version, ''::text) AS version,
    d.day,
        CASE
            WHEN (d.failures > d.imported) THEN d.failures
            ELSE d.imported
        END AS failures,
    d.device_days
   FROM (public.releases r
     JOIN public.release_days d ON ((d.release_id = r.id)));
CREATE VIEW public.device_attributes AS
 SELECT attribute_spans.product,
    attribute_spans.device,
    attribute_spans.name AS attribute,
    attribute_spans.value,
    attribute_spans.since,
    attribute_spans.until
   FROM public.attribute_spans;
CREATE TABLE public.device_months (
    month date NOT NULL,
    device_id bigint NOT NULL,
    heartbeats integer NOT NULL,
    failures bigint NOT NULL,
    imported bigint NOT NULL,
    total bigint NOT NULL,
    total_time timestamp with time zone,
    total_release_id bigint,
    total_seconds integer DEFAULT 0 NOT NULL,
    readings json DEFAULT '[]'::json NOT NULL,
    releases json DEFAULT '[]'::json NOT NULL,
    excluded integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.devices (
    id bigint NOT NULL,
    product text NOT NULL,
    name text NOT NULL,
    version text NOT NULL,
    first_seen timestamp with time zone NOT NULL,
    last_seen timestamp with time zone NOT NULL,
    failures bigint NOT NULL,
    repairs bigint NOT NULL,
    downtime double precision NOT NULL,
    open_failure bigint,
    last_outage timestamp with time zone,
    down_until timestamp with time zone,
    pruned boolean NOT NULL,
    heartbeat_times text DEFAULT ''::text NOT NULL,
    heartbeat_day date,
    heartbeat_release_id bigint,
    last_failure timestamp with time zone,
    last_failure_id bigint,
    link_lost timestamp with time zone,
    offline double precision DEFAULT '0'::double precision NOT NULL
);
CREATE VIEW public.device_twins AS
 SELECT d.product,
    d.name AS device,
    NULLIF(d.version, ''::text) AS version,
        CASE
            WHEN ((d.open_failure IS NOT NULL) OR (d.link_lost >= d.last_seen)) THEN 'down'::text
            WHEN ((date_part('epoch'::text, CURRENT_TIMESTAMP) - date_part('epoch'::text, d.last_seen)) > ((48 * 3600))::double precision) THEN 'silent'::text
            ELSE 'up'::text
        END AS state,
    d.first_seen,
    d.last_seen,
    d.failures,
    ((d.downtime + d.offline) / (3600)::double precision) AS downtime_hours,
    ((NULLIF(
        CASE
            WHEN ((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) > (d.downtime + d.offline)) THEN ((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - (d.downtime + d.offline))
            ELSE (0)::double precision
        END, (0)::double precision) / (3600)::double precision) / (NULLIF(d.failures, 0))::double precision) AS mtbf_hours,
    ((d.downtime / (3600)::double precision) / (NULLIF(
        CASE
            WHEN (d.repairs < d.failures) THEN d.repairs
            ELSE d.failures
        END, 0))::double precision) AS mttr_hours,
        CASE
            WHEN ((d.repairs > 0) OR (d.failures = 0) OR (d.offline > (0)::double precision)) THEN (
            CASE
                WHEN ((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) > (d.downtime + d.offline)) THEN ((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - (d.downtime + d.offline))
                ELSE (0)::double precision
            END / NULLIF((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)), (0)::double precision))
            ELSE NULL::double precision
        END AS availability
   FROM public.devices d;
CREATE SEQUENCE public.devices_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.devices_id_seq OWNED BY public.devices.id;
CREATE VIEW public.dropped_attributes AS
 SELECT attribute_drops.product,
    attribute_drops.reason,
    attribute_drops.times,
    attribute_drops.attribute,
    attribute_drops.device,
    attribute_drops.last
   FROM public.attribute_drops;
CREATE TABLE public.runs (
    id bigint NOT NULL,
    slot timestamp with time zone,
    started timestamp with time zone NOT NULL,
    due_again timestamp with time zone,
    finished timestamp with time zone,
    today date NOT NULL,
    series integer,
    refitted integer,
    stale_after timestamp with time zone,
    looks_back boolean DEFAULT false NOT NULL
);
CREATE VIEW public.estimator_runs AS
 SELECT r.id AS run_id,
    r.started,
    r.finished,
    r.due_again,
    r.today,
    r.series,
    r.refitted,
    (date_part('epoch'::text, r.finished) - date_part('epoch'::text, r.started)) AS seconds
   FROM public.runs r;
CREATE TABLE public.exclusions (
    id bigint NOT NULL,
    product text NOT NULL,
    device text,
    kind text,
    since timestamp with time zone,
    until timestamp with time zone,
    reason text NOT NULL,
    created timestamp with time zone NOT NULL,
    undone timestamp with time zone
);
CREATE VIEW public.exclusion_history AS
 SELECT exclusions.id AS exclusion_id,
    exclusions.product,
    exclusions.device,
    exclusions.kind,
    exclusions.since,
    exclusions.until,
        CASE
            WHEN (exclusions.undone IS NULL) THEN 'active'::text
            ELSE 'undone'::text
        END AS state,
    exclusions.reason,
    exclusions.created,
    exclusions.undone
   FROM public.exclusions;
CREATE SEQUENCE public.exclusions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.exclusions_id_seq OWNED BY public.exclusions.id;
CREATE TABLE public.failure_days (
    release_id bigint NOT NULL,
    day date NOT NULL,
    device_id bigint NOT NULL,
    kind text NOT NULL,
    failures integer NOT NULL,
    imported integer NOT NULL,
    excluded integer NOT NULL,
    excluded_imported integer NOT NULL
);
CREATE TABLE public.release_kinds (
    release_id bigint NOT NULL,
    month date NOT NULL,
    kind text NOT NULL,
    failures bigint NOT NULL,
    imported bigint NOT NULL
);
CREATE VIEW public.failure_kinds AS
 SELECT r.product,
    NULLIF(r.version, ''::text) AS version,
    k.month,
    NULLIF(k.kind, ''::text) AS kind,
        CASE
            WHEN (k.failures > k.imported) THEN k.failures
            ELSE k.imported
        END AS failures
   FROM (public.releases r
     JOIN public.release_kinds k ON ((k.release_id = r.id)))
  WHERE ((k.failures > 0) OR (k.imported > 0));
CREATE TABLE public.failures (
    id bigint NOT NULL,
    device_id bigint NOT NULL,
    key text,
    release_id bigint NOT NULL,
    "time" timestamp with time zone NOT NULL,
    timed boolean NOT NULL,
    flagged_time text,
    kind text NOT NULL,
    restored timestamp with time zone,
    ended timestamp with time zone,
    received timestamp with time zone NOT NULL,
    conflict timestamp with time zone,
    source text,
    recovered boolean
);
CREATE SEQUENCE public.failures_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.failures_id_seq OWNED BY public.failures.id;
CREATE TABLE public.findings (
    product text NOT NULL,
    version text NOT NULL,
    place integer NOT NULL,
    attribute text NOT NULL,
    value text NOT NULL,
    also_attribute text,
    also_value text,
    devices json NOT NULL,
    label text NOT NULL,
    since date NOT NULL,
    failures bigint NOT NULL,
    expected double precision NOT NULL,
    ratio double precision,
    share double precision NOT NULL,
    fleet_share double precision,
    is_new boolean NOT NULL,
    p_value double precision NOT NULL,
    summary text NOT NULL
);
CREATE TABLE public.fits (
    series_id bigint NOT NULL,
    run_id bigint NOT NULL,
    model text NOT NULL,
    params json NOT NULL,
    converged boolean NOT NULL,
    on_bound boolean NOT NULL,
    total double precision,
    rmsd double precision,
    chi2 double precision,
    chi2_df integer,
    chi2_p double precision,
    aic double precision,
    verdict text NOT NULL,
    note text NOT NULL
);
CREATE TABLE public.track_record (
    series_id bigint NOT NULL,
    period text NOT NULL,
    start date NOT NULL,
    mean double precision NOT NULL,
    low bigint NOT NULL,
    high bigint NOT NULL,
    failures bigint
);
CREATE VIEW public.forecast_record AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    t.start,
    t.mean AS forecast,
    t.low,
    t.high,
    t.failures,
        CASE
            WHEN (t.failures > t.high) THEN 'above'::text
            WHEN (t.failures < t.low) THEN 'below'::text
            ELSE 'inside'::text
        END AS outcome
   FROM (public.series s
     JOIN public.track_record t ON ((t.series_id = s.id)))
  WHERE (t.failures IS NOT NULL);
CREATE TABLE public.forecasts (
    series_id bigint NOT NULL,
    run_id bigint NOT NULL,
    step integer NOT NULL,
    start date NOT NULL,
    mean double precision NOT NULL,
    q05 bigint NOT NULL,
    q25 bigint NOT NULL,
    q50 bigint NOT NULL,
    q75 bigint NOT NULL,
    q95 bigint NOT NULL,
    p_no_failure double precision NOT NULL,
    mtbf_hours double precision,
    exposure double precision,
    rate double precision
);
CREATE TABLE public.imported_counts (
    release_id bigint NOT NULL,
    start date NOT NULL,
    period text NOT NULL,
    failures bigint NOT NULL,
    exposure double precision,
    is_total boolean NOT NULL
);
CREATE TABLE public.inbox (
    client_id text NOT NULL,
    "position" bigint NOT NULL,
    batch bytea NOT NULL
);
CREATE VIEW public.ingest_hours AS
 SELECT a.product,
    a.hour,
    a.reports,
    a.last AS last_report
   FROM public.arrivals a;
CREATE TABLE public.link_outages (
    device_id bigint NOT NULL,
    "time" timestamp with time zone NOT NULL,
    release_id bigint NOT NULL,
    ended timestamp with time zone
);
CREATE TABLE public.memos (
    product text NOT NULL,
    device text NOT NULL,
    memo text NOT NULL
);
CREATE TABLE public.meta (
    key text NOT NULL,
    value text NOT NULL
);
CREATE VIEW public.model_curves AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    c.model,
    c.start,
    c.expected,
        CASE
            WHEN (c.expected > (0.000000001)::double precision) THEN ((
            CASE s.period
                WHEN 'month'::text THEN 730
                WHEN 'week'::text THEN 168
                ELSE 24
            END)::double precision / c.expected)
            ELSE NULL::double precision
        END AS mtbf_hours
   FROM (public.series s
     JOIN public.curves c ON ((c.series_id = s.id)))
  WHERE (s.status <> 'gone'::text);
CREATE VIEW public.model_fits AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    f.model,
    f.verdict,
    f.note,
    (f.params)::text AS params,
    f.converged,
    f.on_bound,
    f.total,
    f.rmsd,
    f.chi2,
    f.chi2_df,
    f.chi2_p,
    f.aic
   FROM (public.series s
     JOIN public.fits f ON (((f.series_id = s.id) AND (f.run_id = s.run_id))))
  WHERE (s.status <> 'gone'::text);
CREATE TABLE public.notifications (
    id bigint NOT NULL,
    event text NOT NULL,
    channel text NOT NULL,
    alert_id bigint,
    kind text NOT NULL,
    title text NOT NULL,
    body text NOT NULL,
    created timestamp with time zone NOT NULL,
    attempts integer NOT NULL,
    due timestamp with time zone,
    sent timestamp with time zone,
    error text
);
CREATE VIEW public.monitor_health AS
 SELECT r.finished AS last_refit,
    (date_part('epoch'::text, CURRENT_TIMESTAMP) - date_part('epoch'::text, r.finished)) AS seconds_since_refit,
    r.due_again,
    r.today,
        CASE
            WHEN (r.id IS NULL) THEN 'never-run'::text
            WHEN (date_part('epoch'::text, CURRENT_TIMESTAMP) > date_part('epoch'::text, r.stale_after)) THEN 'stopped'::text
            ELSE 'running'::text
        END AS estimator,
    ( SELECT count(*) AS count
           FROM public.notifications
          WHERE ((notifications.due IS NOT NULL) AND (notifications.error IS NOT NULL))) AS unsent_notifications
   FROM (( SELECT max(runs.id) AS id
           FROM public.runs
          WHERE (runs.finished IS NOT NULL)) latest
     LEFT JOIN public.runs r ON ((r.id = latest.id)));
CREATE VIEW public.mute_history AS
 SELECT mutes.id AS mute_id,
    mutes.product,
    mutes.version,
    mutes.rule,
        CASE
            WHEN (mutes.until > CURRENT_TIMESTAMP) THEN 'active'::text
            ELSE 'ended'::text
        END AS state,
    mutes.since,
    mutes.until,
    mutes.reason
   FROM public.mutes;
CREATE SEQUENCE public.mutes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.mutes_id_seq OWNED BY public.mutes.id;
CREATE SEQUENCE public.notifications_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.notifications_id_seq OWNED BY public.notifications.id;
CREATE TABLE public.nowcast_track_record (
    series_id bigint NOT NULL,
    period text NOT NULL,
    start date NOT NULL,
    third integer NOT NULL,
    mean double precision NOT NULL,
    low bigint NOT NULL,
    high bigint NOT NULL,
    failures bigint
);
CREATE VIEW public.nowcast_record AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    t.start,
    t.third,
    t.mean AS forecast,
    t.low,
    t.high,
    t.failures,
        CASE
            WHEN (t.failures > t.high) THEN 'above'::text
            WHEN (t.failures < t.low) THEN 'below'::text
            ELSE 'inside'::text
        END AS outcome
   FROM (public.series s
     JOIN public.nowcast_track_record t ON ((t.series_id = s.id)))
  WHERE (t.failures IS NOT NULL);
CREATE TABLE public.nowcasts (
    series_id bigint NOT NULL,
    step integer NOT NULL,
    start date NOT NULL,
    mean double precision NOT NULL,
    q05 bigint NOT NULL,
    q25 bigint NOT NULL,
    q50 bigint NOT NULL,
    q75 bigint NOT NULL,
    q95 bigint NOT NULL,
    p_no_failure double precision NOT NULL,
    mtbf_hours double precision,
    exposure double precision,
    rate double precision
);
CREATE TABLE public.points (
    series_id bigint NOT NULL,
    start date NOT NULL,
    failures bigint NOT NULL,
    exposure double precision,
    rate double precision
);
CREATE TABLE public.rejection_days (
    day date NOT NULL,
    reason text NOT NULL,
    messages bigint NOT NULL
);
CREATE VIEW public.rejection_counts AS
 SELECT rejection_days.day,
    rejection_days.reason,
    rejection_days.messages
   FROM public.rejection_days
  WHERE (rejection_days.messages > 0);
CREATE TABLE public.rejections (
    id bigint NOT NULL,
    received timestamp with time zone NOT NULL,
    topic text NOT NULL,
    payload bytea NOT NULL,
    reason text NOT NULL,
    detail text NOT NULL
);
CREATE SEQUENCE public.rejections_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rejections_id_seq OWNED BY public.rejections.id;
CREATE TABLE public.stints (
    release_id bigint NOT NULL,
    device_id bigint NOT NULL,
    first_seen timestamp with time zone NOT NULL,
    last_seen timestamp with time zone NOT NULL,
    failures bigint NOT NULL,
    repairs bigint NOT NULL,
    downtime double precision NOT NULL,
    offline double precision DEFAULT '0'::double precision NOT NULL,
    days_away integer DEFAULT 0 NOT NULL
);
CREATE VIEW public.release_twins AS
 SELECT r.id AS release_id,
    r.product,
    NULLIF(r.version, ''::text) AS version,
    count(*) AS devices,
    (sum(
        CASE
            WHEN (d.failures < x.failures) THEN (0)::bigint
            ELSE (d.failures - COALESCE(x.failures, (0)::bigint))
        END))::bigint AS failures,
    ((sum(d.downtime) + sum(d.offline)) / (3600)::double precision) AS downtime_hours,
    ((NULLIF(
        CASE
            WHEN (sum(((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - (((d.days_away)::numeric * 86400.0))::double precision)) > (sum(d.downtime) + sum(d.offline))) THEN (sum(((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - (((d.days_away)::numeric * 86400.0))::double precision)) - (sum(d.downtime) + sum(d.offline)))
            ELSE (0)::double precision
        END, (0)::double precision) / (3600)::double precision) / (NULLIF(sum(
        CASE
            WHEN (d.failures < x.failures) THEN (0)::bigint
            ELSE (d.failures - COALESCE(x.failures, (0)::bigint))
        END), (0)::numeric))::double precision) AS mtbf_hours,
    ((sum(d.downtime) / (3600)::double precision) / (NULLIF(
        CASE
            WHEN (sum(d.repairs) < sum(d.failures)) THEN sum(d.repairs)
            ELSE sum(d.failures)
        END, (0)::numeric))::double precision) AS mttr_hours,
        CASE
            WHEN ((sum(d.repairs) > (0)::numeric) OR (sum(d.failures) = (0)::numeric) OR (sum(d.offline) > (0)::double precision)) THEN (
            CASE
                WHEN (sum(((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - (((d.days_away)::numeric * 86400.0))::double precision)) > (sum(d.downtime) + sum(d.offline))) THEN (sum(((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - (((d.days_away)::numeric * 86400.0))::double precision)) - (sum(d.downtime) + sum(d.offline)))
                ELSE (0)::double precision
            END / NULLIF(sum(((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - (((d.days_away)::numeric * 86400.0))::double precision)), (0)::double precision))
            ELSE NULL::double precision
        END AS availability
   FROM ((public.releases r
     JOIN public.stints d ON ((d.release_id = r.id)))
     LEFT JOIN ( SELECT failure_days.release_id,
            failure_days.device_id,
            sum(
                CASE
                    WHEN (failure_days.excluded > failure_days.excluded_imported) THEN failure_days.excluded
                    ELSE failure_days.excluded_imported
                END) AS failures
           FROM public.failure_days
          WHERE ((failure_days.excluded > 0) OR (failure_days.excluded_imported > 0))
          GROUP BY failure_days.release_id, failure_days.device_id) x ON (((x.release_id = d.release_id) AND (x.device_id = d.device_id))))
  WHERE (NOT (d.device_id IN ( SELECT devices.id
           FROM (public.exclusions e
             JOIN public.devices ON (((devices.product = e.product) AND (devices.name = e.device))))
          WHERE ((e.undone IS NULL) AND (e.kind IS NULL) AND (e.since IS NULL) AND (e.until IS NULL)))))
  GROUP BY r.id, r.product, r.version;
CREATE SEQUENCE public.releases_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.releases_id_seq OWNED BY public.releases.id;
CREATE TABLE public.report_delays (
    release_id bigint NOT NULL,
    arrived date NOT NULL,
    days_late integer NOT NULL,
    failures bigint NOT NULL,
    heartbeats bigint NOT NULL
);
CREATE TABLE public.revisions (
    product text NOT NULL,
    revision bigint NOT NULL
);
CREATE TABLE public.rollouts (
    product text NOT NULL,
    version text NOT NULL,
    fingerprint text NOT NULL,
    document text NOT NULL,
    baseline text NOT NULL,
    verdict text NOT NULL,
    reason text NOT NULL,
    cause text,
    lacks text,
    since date,
    through date,
    settled boolean NOT NULL,
    devices bigint NOT NULL,
    device_days bigint NOT NULL,
    failures bigint NOT NULL,
    silent bigint NOT NULL,
    ratio double precision,
    ratio_low double precision,
    ratio_high double precision,
    rate double precision,
    rate_low double precision,
    rate_high double precision,
    baseline_rate double precision,
    baseline_rate_low double precision,
    baseline_rate_high double precision,
    days_needed integer,
    devices_needed bigint
);
CREATE VIEW public.rollout_status AS
 SELECT s.id AS series_id,
    r.product,
    r.version,
    ((r.product || ' '::text) || r.version) AS name,
    total.id AS product_id,
    r.baseline,
    earlier.id AS baseline_id,
    r.verdict,
    r.reason,
    r.cause,
    r.lacks,
    r.since,
    r.through,
    r.settled,
    r.devices,
    r.device_days,
    r.failures,
    r.silent,
    r.ratio,
    r.ratio_low,
    r.ratio_high,
    r.rate,
    r.rate_low,
    r.rate_high,
    r.baseline_rate,
    r.baseline_rate_low,
    r.baseline_rate_high,
    r.days_needed,
    r.devices_needed
   FROM (((public.rollouts r
     LEFT JOIN public.series s ON (((s.product = r.product) AND (s.version = r.version))))
     LEFT JOIN public.series total ON (((total.product = r.product) AND (total.version = ''::text))))
     LEFT JOIN public.series earlier ON (((earlier.product = r.product) AND (earlier.version = r.baseline))))
  WHERE ((s.status IS NULL) OR (s.status <> 'gone'::text));
CREATE TABLE public.running_days (
    series_id bigint NOT NULL,
    day date NOT NULL,
    failures bigint,
    low bigint,
    median bigint,
    high bigint
);
CREATE VIEW public.running_period AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    d.day,
    d.failures,
    d.low,
    d.median,
    d.high,
    s.target_failures
   FROM (public.series s
     JOIN public.running_days d ON ((d.series_id = s.id)))
  WHERE ((s.status <> 'gone'::text) AND s.has_nowcast);
CREATE SEQUENCE public.runs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.runs_id_seq OWNED BY public.runs.id;
CREATE VIEW public.series_findings AS
 SELECT s.id AS series_id,
    f.product,
    NULLIF(f.version, ''::text) AS version,
    f.place,
    f.label,
    f.attribute,
    f.value,
    f.also_attribute,
    f.also_value,
    f.since,
    f.failures,
    f.expected,
    f.ratio,
    f.share,
    f.fleet_share,
    f.is_new,
    f.summary
   FROM (public.findings f
     LEFT JOIN public.series s ON (((s.product = f.product) AND (s.version = f.version))));
CREATE VIEW public.series_forecasts AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    f.step,
    f.start,
    f.mean,
    f.q05,
    f.q25,
    f.q50,
    f.q75,
    f.q95,
    f.p_no_failure,
    f.mtbf_hours,
    f.exposure,
    f.rate,
    false AS is_nowcast
   FROM (public.series s
     JOIN public.forecasts f ON (((f.series_id = s.id) AND (f.run_id = s.run_id))))
  WHERE ((s.status <> 'gone'::text) AND (s.has_nowcast IS NOT TRUE))
UNION ALL
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    f.step,
    f.start,
    f.mean,
    f.q05,
    f.q25,
    f.q50,
    f.q75,
    f.q95,
    f.p_no_failure,
    f.mtbf_hours,
    f.exposure,
    f.rate,
    true AS is_nowcast
   FROM (public.series s
     JOIN public.nowcasts f ON ((f.series_id = s.id)))
  WHERE ((s.status <> 'gone'::text) AND s.has_nowcast);
CREATE SEQUENCE public.series_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.series_id_seq OWNED BY public.series.id;
CREATE VIEW public.series_periods AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    p.start,
    p.failures,
    p.exposure,
    p.rate,
    ((
        CASE s.period
            WHEN 'month'::text THEN 730
            WHEN 'week'::text THEN 168
            ELSE 24
        END)::double precision / (NULLIF(p.failures, 0))::double precision) AS mtbf_hours
   FROM (public.series s
     JOIN public.points p ON ((p.series_id = s.id)))
  WHERE (s.status <> 'gone'::text);
CREATE VIEW public.series_status AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
        CASE
            WHEN (s.version = ''::text) THEN s.product
            ELSE ((s.product || ' '::text) || s.version)
        END AS name,
    total.id AS product_id,
        CASE
            WHEN (s.is_good_news AND (( SELECT monitor_health.estimator
               FROM public.monitor_health) = 'stopped'::text)) THEN 'No fresh data'::text
            ELSE s.condition
        END AS condition,
        CASE
            WHEN (s.is_good_news AND (( SELECT monitor_health.estimator
               FROM public.monitor_health) = 'stopped'::text)) THEN 7
            ELSE s.priority
        END AS priority,
    s.status,
    s.trend,
    s.period,
    s.first_start,
    s.running_start,
    s.running_failures,
    s.last_failures,
    s.mean AS forecast,
    s.low,
    s.high,
    s.mtbf_hours,
    s.rate,
    s.target,
    s.target_failures,
    s.risk,
    s.predecessor,
    earlier.id AS predecessor_id,
    s.ratio,
    s.ratio_low,
    s.ratio_high,
    s.comparison,
    s.next_risk,
    s.unreported
   FROM ((public.series s
     LEFT JOIN public.series total ON (((total.product = s.product) AND (total.version = ''::text))))
     LEFT JOIN public.series earlier ON (((earlier.product = s.product) AND (earlier.version = s.predecessor))))
  WHERE (s.status <> 'gone'::text);
CREATE TABLE public.spent_keys (
    digest bigint NOT NULL
);
CREATE TABLE public.suspects (
    device_id bigint NOT NULL,
    version text NOT NULL,
    failures bigint NOT NULL,
    expected double precision NOT NULL
);
CREATE VIEW public.suspect_devices AS
 SELECT d.product,
    d.name AS device,
    NULLIF(s.version, ''::text) AS version,
    s.failures,
    s.expected
   FROM (public.suspects s
     JOIN public.devices d ON ((d.id = s.device_id)));
CREATE VIEW public.version_devices AS
 SELECT r.product,
    NULLIF(r.version, ''::text) AS version,
    d.day,
    d.device_days AS devices,
    ((d.device_days)::double precision / (sum(d.device_days) OVER (PARTITION BY r.product, d.day))::double precision) AS share
   FROM (public.releases r
     JOIN public.release_days d ON ((d.release_id = r.id)))
  WHERE (d.device_days > 0);
ALTER TABLE ONLY public.alerts ALTER COLUMN id SET DEFAULT nextval('public.alerts_id_seq'::regclass);
ALTER TABLE ONLY public.devices ALTER COLUMN id SET DEFAULT nextval('public.devices_id_seq'::regclass);
ALTER TABLE ONLY public.exclusions ALTER COLUMN id SET DEFAULT nextval('public.exclusions_id_seq'::regclass);
ALTER TABLE ONLY public.failures ALTER COLUMN id SET DEFAULT nextval('public.failures_id_seq'::regclass);
ALTER TABLE ONLY public.mutes ALTER COLUMN id SET DEFAULT nextval('public.mutes_id_seq'::regclass);
ALTER TABLE ONLY public.notifications ALTER COLUMN id SET DEFAULT nextval('public.notifications_id_seq'::regclass);
ALTER TABLE ONLY public.rejections ALTER COLUMN id SET DEFAULT nextval('public.rejections_id_seq'::regclass);
ALTER TABLE ONLY public.releases ALTER COLUMN id SET DEFAULT nextval('public.releases_id_seq'::regclass);
ALTER TABLE ONLY public.runs ALTER COLUMN id SET DEFAULT nextval('public.runs_id_seq'::regclass);
ALTER TABLE ONLY public.series ALTER COLUMN id SET DEFAULT nextval('public.series_id_seq'::regclass);
INSERT INTO public.alembic_version VALUES ('0009');
INSERT INTO public.alerts VALUES (1, 'meter', '', 'target', 1, '2025-05-20 05:00:00-07', '2025-06-10 05:00:00-07', 'meter may miss its target of at most 0 failures a month in 2025-05: the chance is 92 %. The forecast is 5 failures (90 % range 0 to 12), with 0 so far.');
INSERT INTO public.alerts VALUES (2, 'radio', '1.0', 'target', 2, '2025-06-10 05:00:00-07', NULL, 'radio 1.0 has missed its target of at most 2 failures a month, with 5 so far in 2025-06. The forecast is 22 failures (90 % range 10 to 41).');
INSERT INTO public.alerts VALUES (3, 'valve', '2', 'regression', 2, '2025-06-10 05:00:00-07', NULL, 'Stop the roll-out of valve 2. Release 2 fails 92 times as often as 1 (8 to 1,135 times): 84 failures on 8 devices against less than 1 expected. 100 % of the extra failures are of the new kind leak: 84 since 2025-05-26.');
INSERT INTO public.alerts VALUES (4, 'valve', '2', 'surge', 2, '2025-06-10 05:00:00-07', NULL, 'valve 2 is surging: 53 failures in the last 10 days, where about 2.1 would be expected at the rate of its predecessor 1. 100 % of the extra failures are of the new kind leak: 84 since 2025-05-26.');
INSERT INTO public.arrivals VALUES ('radio', '2025-01-20 04:00:00-08', 1, '2025-01-20 04:00:00-08');
INSERT INTO public.arrivals VALUES ('radio', '2025-05-20 05:00:00-07', 55, '2025-05-20 05:00:00-07');
INSERT INTO public.arrivals VALUES ('valve', '2025-05-20 05:00:00-07', 1320, '2025-05-20 05:00:00-07');
INSERT INTO public.arrivals VALUES ('valve', '2025-06-10 05:00:00-07', 428, '2025-06-10 05:00:00-07');
INSERT INTO public.arrivals VALUES ('radio', '2025-06-10 05:00:00-07', 14, '2025-06-10 05:00:00-07');
INSERT INTO public.arrivals VALUES ('pump', '2025-06-10 05:00:00-07', 5, '2025-06-10 05:00:00-07');
INSERT INTO public.arrivals VALUES ('tasmota', '2025-06-10 05:00:00-07', 1, '2025-06-10 05:00:00-07');
INSERT INTO public.attribute_drops VALUES ('radio', 'too-many-attributes', 2, 'b10', 'd1', '2025-06-01 02:00:00-07');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v1', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v6', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v7', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v12', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v5', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v9', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v10', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v3', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v14', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v16', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v4', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v2', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v8', '{"site":{"south":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v11', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v15', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('valve', 'v13', '{"site":{"north":[739311,2535301200456458802993406410751,1749456000.0]}}');
INSERT INTO public.attribute_sightings VALUES ('radio', 'd1', '{"a0":{"0":[739403,1,1748768400.0]},"a1":{"1":[739403,1,1748768400.0]},"a2":{"2":[739403,1,1748768400.0]},"a3":{"3":[739403,1,1748768400.0]},"a4":{"4":[739403,1,1748768400.0]},"a5":{"5":[739403,1,1748768400.0]},"a6":{"6":[739403,1,1748768400.0]},"a7":{"7":[739403,1,1748768400.0]},"a8":{"8":[739403,1,1748768400.0]},"a9":{"9":[739403,1,1748768400.0]},"a10":{"10":[739403,1,1748768400.0]},"b0":{"0":[739403,1,1748768400.0]},"b1":{"1":[739403,1,1748768400.0]},"b2":{"2":[739403,1,1748768400.0]},"b3":{"3":[739403,1,1748768400.0]},"b4":{"4":[739403,1,1748768400.0]},"b5":{"5":[739403,1,1748768400.0]},"b6":{"6":[739403,1,1748768400.0]},"b7":{"7":[739403,1,1748768400.0]},"b8":{"8":[739403,1,1748768400.0]}}');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a0', '2025-06-01', NULL, '0');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a1', '2025-06-01', NULL, '1');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a10', '2025-06-01', NULL, '10');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a2', '2025-06-01', NULL, '2');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a3', '2025-06-01', NULL, '3');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a4', '2025-06-01', NULL, '4');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a5', '2025-06-01', NULL, '5');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a6', '2025-06-01', NULL, '6');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a7', '2025-06-01', NULL, '7');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a8', '2025-06-01', NULL, '8');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'a9', '2025-06-01', NULL, '9');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b0', '2025-06-01', NULL, '0');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b1', '2025-06-01', NULL, '1');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b2', '2025-06-01', NULL, '2');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b3', '2025-06-01', NULL, '3');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b4', '2025-06-01', NULL, '4');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b5', '2025-06-01', NULL, '5');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b6', '2025-06-01', NULL, '6');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b7', '2025-06-01', NULL, '7');
INSERT INTO public.attribute_spans VALUES ('radio', 'd1', 'b8', '2025-06-01', NULL, '8');
INSERT INTO public.attribute_spans VALUES ('valve', 'v1', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_spans VALUES ('valve', 'v10', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v11', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_spans VALUES ('valve', 'v12', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v13', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_spans VALUES ('valve', 'v14', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v15', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_spans VALUES ('valve', 'v16', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v2', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v3', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_spans VALUES ('valve', 'v4', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v5', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_spans VALUES ('valve', 'v6', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v7', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_spans VALUES ('valve', 'v8', 'site', '2025-03-01', NULL, 'south');
INSERT INTO public.attribute_spans VALUES ('valve', 'v9', 'site', '2025-03-01', NULL, 'north');
INSERT INTO public.attribute_values VALUES ('valve', 'site', 'north');
INSERT INTO public.attribute_values VALUES ('valve', 'site', 'south');
INSERT INTO public.attribute_values VALUES ('radio', 'a0', '0');
INSERT INTO public.attribute_values VALUES ('radio', 'a1', '1');
INSERT INTO public.attribute_values VALUES ('radio', 'a2', '2');
INSERT INTO public.attribute_values VALUES ('radio', 'a3', '3');
INSERT INTO public.attribute_values VALUES ('radio', 'a4', '4');
INSERT INTO public.attribute_values VALUES ('radio', 'a5', '5');
INSERT INTO public.attribute_values VALUES ('radio', 'a6', '6');
INSERT INTO public.attribute_values VALUES ('radio', 'a7', '7');
INSERT INTO public.attribute_values VALUES ('radio', 'a8', '8');
INSERT INTO public.attribute_values VALUES ('radio', 'a9', '9');
INSERT INTO public.attribute_values VALUES ('radio', 'a10', '10');
INSERT INTO public.attribute_values VALUES ('radio', 'b0', '0');
INSERT INTO public.attribute_values VALUES ('radio', 'b1', '1');
INSERT INTO public.attribute_values VALUES ('radio', 'b2', '2');
INSERT INTO public.attribute_values VALUES ('radio', 'b3', '3');
INSERT INTO public.attribute_values VALUES ('radio', 'b4', '4');
INSERT INTO public.attribute_values VALUES ('radio', 'b5', '5');
INSERT INTO public.attribute_values VALUES ('radio', 'b6', '6');
INSERT INTO public.attribute_values VALUES ('radio', 'b7', '7');
INSERT INTO public.attribute_values VALUES ('radio', 'b8', '8');
INSERT INTO public.checks VALUES (2, 'f72a31ec5b9d94ee61f0f6b8760b389e', '2 2025-06-10 15', NULL);
INSERT INTO public.checks VALUES (5, '9a081a9765883056138c6e6206a18b7c', '2 2025-06-10 15', '2025-06-10 08:00:00-07');
INSERT INTO public.checks VALUES (7, '2a1f1f6e91ec54bf75b413fec94fb4bf', '2 2025-06-10 15', '2025-06-10 08:00:00-07');
INSERT INTO public.checks VALUES (9, 'ac6ca4890e92c9ca7ae166ea563723b0', '2 2025-06-10 15', NULL);
INSERT INTO public.checks VALUES (11, '8fa240509246a24251a497b996893551', '2 2025-06-10 15', '2025-06-10 08:00:00-07');
INSERT INTO public.checks VALUES (12, '3c200e0418ec34e9f7ec516e1fa6b066', '2 2025-06-10 15', '2025-06-10 08:00:00-07');
INSERT INTO public.curves VALUES (1, 'static', '2024-09-01', 18.907489596838154);
INSERT INTO public.curves VALUES (1, 'static', '2024-10-01', 15.25570781207575);
INSERT INTO public.curves VALUES (1, 'static', '2024-11-01', 11.527894043119904);
INSERT INTO public.curves VALUES (1, 'static', '2024-12-01', 9.30140314554585);
INSERT INTO public.curves VALUES (1, 'static', '2025-01-01', 7.262840741939462);
INSERT INTO public.curves VALUES (1, 'static', '2025-02-01', 5.122251657284753);
INSERT INTO public.curves VALUES (1, 'static', '2025-03-01', 4.428153092261049);
INSERT INTO public.curves VALUES (1, 'static', '2025-04-01', 3.346110208920777);
INSERT INTO public.curves VALUES (1, 'static', '2025-05-01', 2.6998443866834454);
INSERT INTO public.curves VALUES (1, 'static', '2025-06-01', 2.0401229760026465);
INSERT INTO public.curves VALUES (1, 'static', '2025-07-01', 1.646094784989515);
INSERT INTO public.curves VALUES (1, 'static', '2025-08-01', 1.2853248141642977);
INSERT INTO public.curves VALUES (1, 'static', '2025-09-01', 0.9712488237976247);
INSERT INTO public.curves VALUES (1, 'static', '2025-10-01', 0.7836623784871273);
INSERT INTO public.curves VALUES (1, 'static', '2025-11-01', 0.5921702864306322);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-09-01', 20.26748975370439);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-10-01', 14.035771972862115);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-11-01', 10.821523708564893);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-12-01', 9.156735708884828);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-01-01', 7.56114557518799);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-02-01', 5.64086320052985);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-03-01', 5.132875889662075);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-04-01', 4.043820712006912);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-05-01', 3.3523448335305317);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-06-01', 2.5476753640564413);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-07-01', 2.0032384054293404);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-08-01', 1.4516522562337717);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-09-01', 0.9364630092974016);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-10-01', 0.5429405077191963);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-11-01', 0.16490984796410785);
INSERT INTO public.curves VALUES (2, 'static', '2024-09-01', 18.907489596838154);
INSERT INTO public.curves VALUES (2, 'static', '2024-10-01', 15.25570781207575);
INSERT INTO public.curves VALUES (2, 'static', '2024-11-01', 11.527894043119904);
INSERT INTO public.curves VALUES (2, 'static', '2024-12-01', 9.30140314554585);
INSERT INTO public.curves VALUES (2, 'static', '2025-01-01', 7.262840741939462);
INSERT INTO public.curves VALUES (2, 'static', '2025-02-01', 5.122251657284753);
INSERT INTO public.curves VALUES (2, 'static', '2025-03-01', 4.428153092261049);
INSERT INTO public.curves VALUES (2, 'static', '2025-04-01', 3.346110208920777);
INSERT INTO public.curves VALUES (2, 'static', '2025-05-01', 2.6998443866834454);
INSERT INTO public.curves VALUES (2, 'static', '2025-06-01', 2.0401229760026465);
INSERT INTO public.curves VALUES (2, 'static', '2025-07-01', 1.646094784989515);
INSERT INTO public.curves VALUES (2, 'static', '2025-08-01', 1.2853248141642977);
INSERT INTO public.curves VALUES (2, 'static', '2025-09-01', 0.9712488237976247);
INSERT INTO public.curves VALUES (2, 'static', '2025-10-01', 0.7836623784871273);
INSERT INTO public.curves VALUES (2, 'static', '2025-11-01', 0.5921702864306322);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-09-01', 20.26748975370439);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-10-01', 14.035771972862115);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-11-01', 10.821523708564893);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-12-01', 9.156735708884828);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-01-01', 7.56114557518799);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-02-01', 5.64086320052985);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-03-01', 5.132875889662075);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-04-01', 4.043820712006912);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-05-01', 3.3523448335305317);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-06-01', 2.5476753640564413);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-07-01', 2.0032384054293404);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-08-01', 1.4516522562337717);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-09-01', 0.9364630092974016);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-10-01', 0.5429405077191963);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-11-01', 0.16490984796410785);
INSERT INTO public.curves VALUES (3, 'static', '2025-01-01', 4.632977091411065);
INSERT INTO public.curves VALUES (3, 'static', '2025-02-01', 4.81157184748116);
INSERT INTO public.curves VALUES (3, 'static', '2025-03-01', 4.997051180415419);
INSERT INTO public.curves VALUES (3, 'static', '2025-04-01', 5.189680480976942);
INSERT INTO public.curves VALUES (3, 'static', '2025-05-01', 5.389735370369783);
INSERT INTO public.curves VALUES (3, 'static', '2025-06-01', 5.597502094608081);
INSERT INTO public.curves VALUES (3, 'static', '2025-07-01', 5.81327793408755);
INSERT INTO public.curves VALUES (3, 'static', '2025-08-01', 6.0373716289453885);
INSERT INTO public.curves VALUES (3, 'static', '2025-09-01', 6.270103820817205);
INSERT INTO public.curves VALUES (3, 'static', '2025-10-01', 6.511807511623058);
INSERT INTO public.curves VALUES (3, 'static', '2025-11-01', 6.762828540039048);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-01-01', 2.4361349036437447);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-02-01', 5.407120366347261);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-03-01', 6.601947486705342);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-04-01', 6.720790484253796);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-05-01', 6.195266206151753);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-06-01', 5.313562714450995);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-07-01', 4.268612128819791);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-08-01', 3.1871544231058433);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-09-01', 2.1494230313722724);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-10-01', 1.2030633253618817);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-11-01', 0.3731410838049083);
INSERT INTO public.curves VALUES (4, 'static', '2025-03-01', 0.3333333281298398);
INSERT INTO public.curves VALUES (4, 'static', '2025-04-01', 0.3333333333333332);
INSERT INTO public.curves VALUES (4, 'static', '2025-05-01', 0.3333333385368267);
INSERT INTO public.curves VALUES (4, 'static', '2025-06-01', 0.3333333437403202);
INSERT INTO public.curves VALUES (4, 'static', '2025-07-01', 0.33333334894381383);
INSERT INTO public.curves VALUES (4, 'static', '2025-08-01', 0.3333333541473075);
INSERT INTO public.curves VALUES (4, 'static', '2025-09-01', 0.3333333593508013);
INSERT INTO public.curves VALUES (4, 'static', '2025-10-01', 0.3333333645542952);
INSERT INTO public.curves VALUES (4, 'static', '2025-11-01', 0.3333333697577891);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-03-01', 0.3526255414998343);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-04-01', 0.4684637380698207);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-05-01', 0.43793064652700286);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-06-01', 0.36799599742894995);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-07-01', 0.28745184240949606);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-08-01', 0.2085754315609023);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-09-01', 0.13692790543976274);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-10-01', 0.074792080345913);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-11-01', 0.022731185369835316);
INSERT INTO public.curves VALUES (5, 'static', '2025-01-01', 4.7000767543595385);
INSERT INTO public.curves VALUES (5, 'static', '2025-02-01', 4.743133519006702);
INSERT INTO public.curves VALUES (5, 'static', '2025-03-01', 5.584348840963189);
INSERT INTO public.curves VALUES (5, 'static', '2025-04-01', 5.635506302068476);
INSERT INTO public.curves VALUES (5, 'static', '2025-05-01', 5.687132409725272);
INSERT INTO public.curves VALUES (5, 'static', '2025-06-01', 5.73923145714097);
INSERT INTO public.curves VALUES (5, 'static', '2025-07-01', 5.791807776852452);
INSERT INTO public.curves VALUES (5, 'static', '2025-08-01', 5.844865741086385);
INSERT INTO public.curves VALUES (5, 'static', '2025-09-01', 5.898409762122807);
INSERT INTO public.curves VALUES (5, 'static', '2025-10-01', 5.952444292662054);
INSERT INTO public.curves VALUES (5, 'static', '2025-11-01', 6.00697382619505);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-01-01', 2.4748551927706446);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-02-01', 5.162852381207513);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-03-01', 7.141597554799299);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-04-01', 7.14545309204251);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-05-01', 6.512548066648508);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-06-01', 5.542527462162136);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-07-01', 4.428632430709771);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-08-01', 3.294435553603293);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-09-01', 2.216381498558781);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-10-01', 1.238747865719863);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-11-01', 0.3839553349195626);
INSERT INTO public.curves VALUES (6, 'static', '2025-03-01', 15.56434181195706);
INSERT INTO public.curves VALUES (6, 'static', '2025-04-01', 13.348062935286125);
INSERT INTO public.curves VALUES (6, 'static', '2025-05-01', 10.96149302278253);
INSERT INTO public.curves VALUES (6, 'static', '2025-06-01', 9.556028076998963);
INSERT INTO public.curves VALUES (6, 'static', '2025-07-01', 8.399341366150582);
INSERT INTO public.curves VALUES (6, 'static', '2025-08-01', 7.412984673877003);
INSERT INTO public.curves VALUES (6, 'static', '2025-09-01', 6.555880062190338);
INSERT INTO public.curves VALUES (6, 'static', '2025-10-01', 5.80381968092186);
INSERT INTO public.curves VALUES (6, 'static', '2025-11-01', 5.140665303470954);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-03-01', 15.901234200429016);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-04-01', 12.335395914673127);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-05-01', 8.90890974385774);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-06-01', 6.6551118399592);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-07-01', 4.8423918993300115);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-08-01', 3.3619113305032444);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-09-01', 2.1480933047169684);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-10-01', 1.1554016506618316);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-11-01', 0.3487397626201988);
INSERT INTO public.curves VALUES (7, 'static', '2025-03-01', 8.190675114285762);
INSERT INTO public.curves VALUES (7, 'static', '2025-04-01', 18.01186548683966);
INSERT INTO public.curves VALUES (7, 'static', '2025-05-01', 42.29398124241443);
INSERT INTO public.curves VALUES (7, 'static', '2025-06-01', 93.00741274826134);
INSERT INTO public.curves VALUES (7, 'static', '2025-07-01', 218.39235769635195);
INSERT INTO public.curves VALUES (7, 'static', '2025-08-01', 496.268684302987);
INSERT INTO public.curves VALUES (7, 'static', '2025-09-01', 1091.3294279498186);
INSERT INTO public.curves VALUES (7, 'static', '2025-10-01', 2562.570011902921);
INSERT INTO public.curves VALUES (7, 'static', '2025-11-01', 5635.270073708626);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-03-01', 14.411506594047465);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-04-01', 15.351699443957475);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-05-01', 13.792499583030853);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-06-01', 10.770556657112436);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-07-01', 8.477737388955658);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-08-01', 6.05349727877614);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-09-01', 3.8074601654951565);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-10-01', 2.136669929016369);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-11-01', 0.6268307093452913);
INSERT INTO public.curves VALUES (8, 'static', '2025-03-01', 1.999999997938846);
INSERT INTO public.curves VALUES (8, 'static', '2025-04-01', 9.079985943139363e-05);
INSERT INTO public.curves VALUES (8, 'static', '2025-05-01', 4.122307240628776e-09);
INSERT INTO public.curves VALUES (8, 'static', '2025-06-01', 1.8715245918392983e-13);
INSERT INTO public.curves VALUES (8, 'static', '2025-07-01', 8.496708501826726e-18);
INSERT INTO public.curves VALUES (8, 'static', '2025-08-01', 3.8574996919524125e-22);
INSERT INTO public.curves VALUES (8, 'static', '2025-09-01', 1.7513021507344774e-26);
INSERT INTO public.curves VALUES (8, 'static', '2025-10-01', 7.950899463623392e-31);
INSERT INTO public.curves VALUES (8, 'static', '2025-11-01', 3.609702771970805e-35);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-03-01', 2.1541395094149247);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-04-01', 0.43354279866243983);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-05-01', 0.25145217832827127);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-06-01', 0.16241356624002767);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-07-01', 0.10783443186682184);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-08-01', 0.0705472417692321);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-09-01', 0.04341248018888022);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-10-01', 0.02284881066811595);
INSERT INTO public.curves VALUES (8, 'dynamic', '2025-11-01', 0.006830666981175071);
INSERT INTO public.curves VALUES (9, 'static', '2025-03-01', 1.999999997938846);
INSERT INTO public.curves VALUES (9, 'static', '2025-04-01', 9.079985943139363e-05);
INSERT INTO public.curves VALUES (9, 'static', '2025-05-01', 4.122307240628776e-09);
INSERT INTO public.curves VALUES (9, 'static', '2025-06-01', 1.8715245918392983e-13);
INSERT INTO public.curves VALUES (9, 'static', '2025-07-01', 8.496708501826726e-18);
INSERT INTO public.curves VALUES (9, 'static', '2025-08-01', 3.8574996919524125e-22);
INSERT INTO public.curves VALUES (9, 'static', '2025-09-01', 1.7513021507344774e-26);
INSERT INTO public.curves VALUES (9, 'static', '2025-10-01', 7.950899463623392e-31);
INSERT INTO public.curves VALUES (9, 'static', '2025-11-01', 3.609702771970805e-35);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-03-01', 2.1541395094149247);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-04-01', 0.43354279866243983);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-05-01', 0.25145217832827127);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-06-01', 0.16241356624002767);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-07-01', 0.10783443186682184);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-08-01', 0.0705472417692321);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-09-01', 0.04341248018888022);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-10-01', 0.02284881066811595);
INSERT INTO public.curves VALUES (9, 'dynamic', '2025-11-01', 0.006830666981175071);
INSERT INTO public.device_months VALUES ('2025-01-01', 1, 1, 1, 0, 0, NULL, NULL, 0, '[]', '[[1,1,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-02-01', 1, 1, 6, 0, 0, NULL, NULL, 0, '[]', '[[1,1,6]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 14, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 3, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 4, 2147483647, 8, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,8]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 19, 1, 1, 0, 0, NULL, NULL, 0, '[]', '[[1,1,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 15, 2147483647, 2, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,2]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 1, 1, 6, 0, 0, NULL, NULL, 0, '[]', '[[1,1,6]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 5, 2147483647, 2, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,2]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 6, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 7, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 8, 2147483647, 2, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,2]]', 2147483647);
INSERT INTO public.device_months VALUES ('2025-03-01', 16, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 20, 1, 1, 0, 0, NULL, NULL, 0, '[]', '[[1,1,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 24, 2, 1, 0, 0, NULL, NULL, 0, '[]', '[[2,2,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 1, 1, 6, 0, 0, NULL, NULL, 0, '[]', '[[1,1,6]]', 0);
INSERT INTO public.device_months VALUES ('2025-01-01', 19, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-01-01', 20, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-01-01', 21, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-01-01', 22, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-01-01', 23, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-02-01', 19, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-02-01', 20, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-02-01', 21, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-02-01', 22, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-02-01', 23, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 20, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 21, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 22, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 23, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 17, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 18, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 9, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 10, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 11, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 12, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 13, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 24, 2, 0, 0, 0, NULL, NULL, 0, '[]', '[[2,2,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 19, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 21, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 22, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 23, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 14, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 17, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 15, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 18, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 16, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 9, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 10, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 11, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 5, 1073741823, 2, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,2]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 6, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 3, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 12, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 7, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 13, 1073741823, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 8, 1073741823, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,1]]', 1073741823);
INSERT INTO public.device_months VALUES ('2025-04-01', 4, 1073741823, 8, 0, 0, NULL, NULL, 0, '[]', '[[3,1073741823,8]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 1, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 19, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 20, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 21, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 22, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 23, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 24, 2, 0, 0, 0, NULL, NULL, 0, '[]', '[[2,2,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-04-01', 2, 0, 0, 0, 4, NULL, 1, 2592000, '[[1,4,null]]', '[]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 14, 2147483647, 6, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,6]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 17, 2147483647, 2, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,2]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 15, 2147483647, 6, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,6]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 18, 2147483647, 3, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,3]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 16, 2147483647, 5, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,5]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 9, 2147483647, 3, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,3]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 10, 2147483647, 5, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,5]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 11, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,33554431,0],[6,2113929216,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 5, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 6, 2147483647, 2, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,2]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 3, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 12, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 7, 2147483647, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 13, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 8, 2147483647, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,0]]', 2147483647);
INSERT INTO public.device_months VALUES ('2025-05-01', 4, 2147483647, 9, 0, 0, NULL, NULL, 0, '[]', '[[3,2147483647,9]]', 0);
INSERT INTO public.device_months VALUES ('2025-03-01', 25, 0, 0, 2, 0, NULL, NULL, 0, '[]', '[]', 0);
INSERT INTO public.device_months VALUES ('2025-05-01', 26, 0, 0, 1, 0, NULL, NULL, 0, '[]', '[]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 14, 511, 9, 0, 0, NULL, NULL, 0, '[]', '[[6,511,9]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 17, 511, 5, 0, 0, NULL, NULL, 0, '[]', '[[6,511,5]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 15, 511, 8, 0, 0, NULL, NULL, 0, '[]', '[[6,511,8]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 18, 511, 4, 0, 0, NULL, NULL, 0, '[]', '[[6,511,4]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 16, 511, 9, 0, 0, NULL, NULL, 0, '[]', '[[6,511,9]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 9, 511, 4, 0, 0, NULL, NULL, 0, '[]', '[[6,511,4]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 11, 511, 6, 0, 0, NULL, NULL, 0, '[]', '[[6,511,6]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 10, 511, 8, 0, 0, NULL, NULL, 0, '[]', '[[6,511,8]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 19, 1, 1, 0, 0, NULL, NULL, 0, '[]', '[[1,1,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 27, 3, 2, 0, 0, NULL, NULL, 0, '[]', '[[8,3,2]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 12, 511, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,511,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 22, 1, 1, 0, 0, NULL, NULL, 0, '[]', '[[1,1,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 5, 511, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,511,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 4, 511, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,511,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 6, 511, 1, 0, 0, NULL, NULL, 0, '[]', '[[3,511,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 21, 1, 1, 0, 0, NULL, NULL, 0, '[]', '[[1,1,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 30, 0, 1, 0, 0, NULL, NULL, 0, '[]', '[[7,0,1]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 3, 511, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,511,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 7, 511, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,511,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 13, 511, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,511,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 8, 511, 0, 0, 0, NULL, NULL, 0, '[]', '[[3,511,0]]', 1073741823);
INSERT INTO public.device_months VALUES ('2025-06-01', 1, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 20, 1, 0, 0, 0, NULL, NULL, 0, '[]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 23, 1, 0, 0, 2, '2025-06-09 03:00:00-07', 1, 738001, '[[1,2,1749463200.0]]', '[[1,1,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 28, 2, 0, 0, 0, NULL, NULL, 0, '[]', '[[8,2,0]]', 0);
INSERT INTO public.device_months VALUES ('2025-06-01', 29, 512, 0, 0, 0, NULL, NULL, 0, '[]', '[[9,512,0]]', 0);
INSERT INTO public.devices VALUES (1, 'radio', 'd1', '1.0', '2025-01-01 00:00:00-08', '2025-06-01 02:00:00-07', 19, 4, 2649600, NULL, '2025-04-27 03:00:00-07', '2025-05-01 01:00:00-07', true, 'AKCrHhVAI/8AgKluoCoGAAAgvgsQLQYAAKBMT0MvBgAAQGHssjEGAACAnmsONAYAACCzCH42BgAAxEbffjYGAADERt9+NgYA', '2025-06-01', 1, '2025-04-27 03:00:00-07', 41, NULL, 0);
INSERT INTO public.devices VALUES (2, 'radio', 'd9', '1.0', '2025-03-31 14:00:00-07', '2025-04-30 13:59:59-07', 4, 0, 0, NULL, NULL, NULL, false, '', NULL, NULL, NULL, NULL, NULL, 0);
INSERT INTO public.devices VALUES (3, 'valve', 'v11', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 1, 1, 3600, NULL, '2025-03-01 23:00:00-08', '2025-03-02 00:00:00-08', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, '2025-03-01 23:00:00-08', 9, NULL, 0);
INSERT INTO public.devices VALUES (4, 'valve', 'v16', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 26, 26, 93600, NULL, '2025-06-06 00:00:00-07', '2025-06-06 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, '2025-06-06 00:00:00-07', 142, NULL, 0);
INSERT INTO public.devices VALUES (5, 'valve', 'v9', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 5, 5, 18000, NULL, '2025-06-04 00:00:00-07', '2025-06-04 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, '2025-06-04 00:00:00-07', 129, NULL, 0);
INSERT INTO public.devices VALUES (6, 'valve', 'v10', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 4, 4, 14400, NULL, '2025-06-08 00:00:00-07', '2025-06-08 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, '2025-06-08 00:00:00-07', 155, NULL, 0);
INSERT INTO public.devices VALUES (7, 'valve', 'v13', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 2, 2, 7200, NULL, '2025-05-11 00:00:00-07', '2025-05-11 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, '2025-05-11 00:00:00-07', 56, NULL, 0);
INSERT INTO public.devices VALUES (8, 'valve', 'v15', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 3, 3, 10800, NULL, '2025-04-19 00:00:00-07', '2025-04-19 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, '2025-04-19 00:00:00-07', 46, NULL, 0);
INSERT INTO public.devices VALUES (9, 'valve', 'v6', '2', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 7, 7, 25200, NULL, '2025-06-08 00:00:00-07', '2025-06-08 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 6, '2025-06-08 00:00:00-07', 152, NULL, 0);
INSERT INTO public.devices VALUES (10, 'valve', 'v7', '2', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 13, 13, 46800, NULL, '2025-06-09 00:00:00-07', '2025-06-09 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 6, '2025-06-09 00:00:00-07', 159, NULL, 0);
INSERT INTO public.devices VALUES (11, 'valve', 'v8', '2', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 7, 7, 25200, NULL, '2025-06-09 00:00:00-07', '2025-06-09 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 6, '2025-06-09 00:00:00-07', 160, NULL, 0);
INSERT INTO public.devices VALUES (12, 'valve', 'v12', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 2, 2, 7200, NULL, '2025-06-03 00:00:00-07', '2025-06-03 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, '2025-06-03 00:00:00-07', 121, NULL, 0);
INSERT INTO public.devices VALUES (13, 'valve', 'v14', '1', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 0, 0, 0, NULL, NULL, NULL, false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 3, NULL, NULL, NULL, 0);
INSERT INTO public.devices VALUES (14, 'valve', 'v1', '2', '2025-02-28 23:00:00-08', '2025-06-09 02:00:00-07', 16, 16, 57600, NULL, '2025-06-09 00:00:00-07', '2025-06-09 01:00:00-07', false, 'AIBtnysyBgAA4ES9PzIGAABAHNtTMgYAAKDz+GcyBgAAAMsWfDIGAABgojSQMgYAAMB5UqQyBgAAIFFwuDIGAACAKI7MMgYAAOD/q+AyBgAAQNfJ9DIGAACgrucIMwYAAACGBR0zBgAAYF0jMTMGAADANEFFMwYAACAMX1kzBgAAgON8bTMGAADgupqBMwYAAECSuJUzBgAAoGnWqTMGAAAAQfS9MwYAAGAYEtIzBgAAwO8v5jMGAAAgx036MwYAAICeaw40BgAA4HWJIjQGAABATac2NAYAAKAkxUo0BgAAAPziXjQGAABg0wBzNAYAAMCqHoc0BgAAIII8mzQGAACAWVqvNAYAAOAweMM0BgAAQAiW1zQGAACg37PrNAYAAAC30f80BgAAYI7vEzUGAADAZQ0oNQYAACA9Kzw1BgAAgBRJUDUGAADg62ZkNQYAAEDDhHg1BgAAoJqijDUGAAAAcsCgNQYAAGBJ3rQ1BgAAwCD8yDUGAAAg+BndNQYAAIDPN/E1BgAA4KZVBTYGAABAfnMZNgYAAKBVkS02BgAAAC2vQTYGAABgBM1VNgYAAMDb6mk2BgAAILMIfjYGAACAiiaSNgYAAOBhRKY2BgAAQDliujYGAACgEIDONgYAAADoneI2BgAAYL+79jYGAADAltkKNwYAACBu9x43BgAAxAHOHzcGAA==', '2025-06-09', 6, '2025-06-09 00:00:00-07', 156, NULL, 0);
INSERT INTO public.devices VALUES (15, 'valve', 'v3', '2', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 16, 16, 57600, NULL, '2025-06-09 00:00:00-07', '2025-06-09 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 6, '2025-06-09 00:00:00-07', 157, NULL, 0);
INSERT INTO public.devices VALUES (16, 'valve', 'v5', '2', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 15, 15, 54000, NULL, '2025-06-09 00:00:00-07', '2025-06-09 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 6, '2025-06-09 00:00:00-07', 158, NULL, 0);
INSERT INTO public.devices VALUES (17, 'valve', 'v2', '2', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 7, 7, 25200, NULL, '2025-06-08 00:00:00-07', '2025-06-08 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 6, '2025-06-08 00:00:00-07', 148, NULL, 0);
INSERT INTO public.devices VALUES (18, 'valve', 'v4', '2', '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 7, 7, 25200, NULL, '2025-06-08 00:00:00-07', '2025-06-08 01:00:00-07', false, 'ACCWgRcyBgAAgG2fKzIGAADgRL0/MgYAAEAc21MyBgAAoPP4ZzIGAAAAyxZ8MgYAAGCiNJAyBgAAwHlSpDIGAAAgUXC4MgYAAIAojswyBgAA4P+r4DIGAABA18n0MgYAAKCu5wgzBgAAAIYFHTMGAABgXSMxMwYAAMA0QUUzBgAAIAxfWTMGAACA43xtMwYAAOC6moEzBgAAQJK4lTMGAACgadapMwYAAABB9L0zBgAAYBgS0jMGAADA7y/mMwYAACDHTfozBgAAgJ5rDjQGAADgdYkiNAYAAEBNpzY0BgAAoCTFSjQGAAAA/OJeNAYAAGDTAHM0BgAAwKoehzQGAAAggjybNAYAAIBZWq80BgAA4DB4wzQGAABACJbXNAYAAKDfs+s0BgAAALfR/zQGAABgju8TNQYAAMBlDSg1BgAAID0rPDUGAACAFElQNQYAAODrZmQ1BgAAQMOEeDUGAACgmqKMNQYAAABywKA1BgAAYEnetDUGAADAIPzINQYAACD4Gd01BgAAgM838TUGAADgplUFNgYAAEB+cxk2BgAAoFWRLTYGAAAALa9BNgYAAGAEzVU2BgAAwNvqaTYGAAAgswh+NgYAAICKJpI2BgAA4GFEpjYGAABAOWK6NgYAAKAQgM42BgAAAOid4jYGAABgv7v2NgYAAMCW2Qo3BgAAIG73HjcGAA==', '2025-06-09', 6, '2025-06-08 00:00:00-07', 150, NULL, 0);
INSERT INTO public.devices VALUES (19, 'radio', 'd2', '1.0', '2025-01-01 00:00:00-08', '2025-06-02 03:00:00-07', 2, 1, 1800, 112, '2025-03-05 02:00:00-08', '2025-03-05 02:30:00-08', false, 'AKCrHhVAI/8AgKluoCoGAAAgvgsQLQYAAKBMT0MvBgAAQGHssjEGAACAnmsONAYAACCzCH42BgA=', '2025-06-01', 1, '2025-06-02 03:00:00-07', 112, NULL, 0);
INSERT INTO public.devices VALUES (20, 'radio', 'd3', '1.0', '2025-01-01 00:00:00-08', '2025-06-01 01:00:00-07', 1, 1, 34200, NULL, '2025-03-31 15:30:00-07', '2025-04-01 01:00:00-07', false, 'AKCrHhVAI/8AgKluoCoGAAAgvgsQLQYAAKBMT0MvBgAAQGHssjEGAACAnmsONAYAACCzCH42BgA=', '2025-06-01', 1, '2025-03-31 15:30:00-07', 34, NULL, 0);
INSERT INTO public.devices VALUES (21, 'radio', 'd4', '1.0', '2025-01-01 00:00:00-08', '2025-06-10 05:00:00-07', 1, 0, 0, 161, NULL, NULL, false, 'AKCrHhVAI/8AgKluoCoGAAAgvgsQLQYAAKBMT0MvBgAAQGHssjEGAACAnmsONAYAACCzCH42BgA=', '2025-06-01', 1, '2025-06-10 05:00:00-07', 161, NULL, 0);
INSERT INTO public.devices VALUES (22, 'radio', 'd5', '1.0', '2025-01-01 00:00:00-08', '2025-06-03 03:00:00-07', 1, 0, 0, 122, NULL, NULL, false, 'AKCrHhVAI/8AgKluoCoGAAAgvgsQLQYAAKBMT0MvBgAAQGHssjEGAACAnmsONAYAACCzCH42BgA=', '2025-06-01', 1, '2025-06-03 03:00:00-07', 122, NULL, 0);
INSERT INTO public.devices VALUES (23, 'radio', 'd6', '1.0', '2025-01-01 00:00:00-08', '2025-06-09 03:00:00-07', 2, 0, 0, NULL, NULL, NULL, false, 'AKCrHhVAI/8AgKluoCoGAAAgvgsQLQYAAKBMT0MvBgAAQGHssjEGAACAnmsONAYAACCzCH42BgA=', '2025-06-01', 1, NULL, NULL, NULL, 0);
INSERT INTO public.devices VALUES (24, 'radio', 'd7', '2.0+eu/b', '2025-03-02 00:00:00-08', '2025-05-02 01:00:00-07', 1, 1, 1980000, NULL, '2025-04-09 03:00:00-07', '2025-05-02 01:00:00-07', false, 'AKCrHhVAI/8AACRtVy8GAACgOArHMQYAAOB1iSI0BgA=', '2025-05-02', 2, '2025-04-09 03:00:00-07', 35, NULL, 0);
INSERT INTO public.devices VALUES (25, 'лічильник', 'л1', '0.9', '2025-03-04 02:00:00-08', '2025-03-04 02:30:00-08', 2, 2, 1800, NULL, '2025-03-04 02:00:00-08', '2025-03-04 02:30:00-08', false, '', NULL, NULL, NULL, NULL, NULL, 0);
INSERT INTO public.devices VALUES (26, 'лічильник', 'л2', '0.9', '2025-04-30 15:30:00-07', '2025-04-30 15:30:00-07', 1, 0, 0, 65, NULL, NULL, false, '', NULL, NULL, NULL, NULL, NULL, 0);
INSERT INTO public.devices VALUES (27, 'pump', 'p1', '7.1', '2025-06-01 03:00:00-07', '2025-06-02 03:00:00-07', 2, 0, 0, NULL, NULL, NULL, false, 'AKCrHhVAI/8AaNq1fzYGAADIsdOTNgYA', '2025-06-02', 8, '2025-06-02 03:00:00-07', 114, NULL, 0);
INSERT INTO public.devices VALUES (28, 'pump', 'p2', '7.1', '2025-06-02 03:00:00-07', '2025-06-02 03:00:00-07', 0, 0, 0, NULL, NULL, NULL, false, 'AKCrHhVAI/8AyLHTkzYGAA==', '2025-06-02', 8, NULL, NULL, NULL, 0);
INSERT INTO public.devices VALUES (29, 'tasmota', 'plug', '', '2025-06-10 05:00:00-07', '2025-06-10 05:00:00-07', 0, 0, 0, NULL, NULL, NULL, false, 'AKCrHhVAI/8AEJRvNjcGAA==', '2025-06-10', 9, NULL, NULL, '2025-06-10 05:00:00-07', 0);
INSERT INTO public.devices VALUES (30, 'radio', 'd8', '', '2025-06-10 05:00:00-07', '2025-06-10 05:00:00-07', 1, 0, 0, 162, NULL, NULL, false, '', NULL, NULL, '2025-06-10 05:00:00-07', 162, NULL, 0);
INSERT INTO public.exclusions VALUES (1, 'valve', 'v15', NULL, NULL, NULL, 'a test bench', '2025-06-10 05:00:00-07', NULL);
INSERT INTO public.failure_days VALUES (1, '2025-01-15', 1, '', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-02-10', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-02-13', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-02-16', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-02-19', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-02-22', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-02-25', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-03-05', 19, 'assert', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-03-11', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-03-14', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-03-17', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-03-20', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-03-23', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-03-26', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-04-01', 20, '', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-04-12', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-04-15', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-04-18', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-04-21', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-04-24', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-04-27', 1, 'watchdog', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-06-02', 19, 'no id', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-06-03', 22, '', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (1, '2025-06-10', 21, 'neither id nor time', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (2, '2025-04-09', 24, '', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-01', 14, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-02', 3, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-03', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-09', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-10', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-10', 15, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-12', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-12', 5, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-13', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-14', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-14', 5, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-15', 6, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-20', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-20', 7, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-24', 8, 'stuck', 0, 0, 1, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-25', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-25', 16, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-27', 8, 'stuck', 0, 0, 1, 0);
INSERT INTO public.failure_days VALUES (3, '2025-03-31', 15, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-04', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-13', 5, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-16', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-17', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-19', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-19', 8, 'stuck', 0, 0, 1, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-24', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-25', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-25', 5, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-26', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-04-28', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-02', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-04', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-09', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-11', 7, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-13', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-14', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-14', 6, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-16', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-17', 12, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-19', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-29', 6, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-30', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-05-31', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-06-03', 12, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-06-04', 5, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-06-06', 4, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (3, '2025-06-08', 6, 'stuck', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (5, '2025-03-04', 25, 'watchdog', 0, 2, 0, 0);
INSERT INTO public.failure_days VALUES (5, '2025-05-01', 26, 'o''clock', 0, 1, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-26', 9, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-26', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-26', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-26', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-26', 18, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-27', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-27', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-27', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-27', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-27', 18, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-28', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-28', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-28', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-28', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-28', 17, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-29', 9, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-29', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-29', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-29', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-29', 17, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-30', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-30', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-30', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-30', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-31', 9, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-31', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-31', 11, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-31', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-31', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-31', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-05-31', 18, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-01', 9, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-01', 11, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-01', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-01', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-01', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-01', 17, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-01', 18, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-02', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-02', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-02', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-02', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-02', 17, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-03', 9, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-03', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-03', 11, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-03', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-03', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-03', 17, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-04', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-04', 11, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-04', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-04', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-04', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-04', 18, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-05', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-05', 11, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-05', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-05', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-05', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-05', 18, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-06', 9, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-06', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-06', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-06', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-06', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-06', 17, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-07', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-07', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-07', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-07', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 9, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 11, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 17, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-08', 18, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-09', 10, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-09', 11, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-09', 14, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-09', 15, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (6, '2025-06-09', 16, 'leak', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (7, '2025-06-10', 30, '', 1, 0, 0, 0);
INSERT INTO public.failure_days VALUES (8, '2025-06-02', 27, 'crash', 2, 0, 0, 0);
INSERT INTO public.failures VALUES (2, 1, 'i:0', 1, '2025-02-10 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (3, 1, 'i:3', 1, '2025-02-13 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (4, 1, 'i:6', 1, '2025-02-16 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (5, 1, 'i:9', 1, '2025-02-19 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (6, 1, 'i:12', 1, '2025-02-22 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (7, 1, 'i:15', 1, '2025-02-25 02:00:00-08', true, NULL, 'watchdog', NULL, '2025-03-01 00:00:00-08', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (8, 14, 'i:2025-03-01', 3, '2025-02-28 23:00:00-08', true, NULL, 'stuck', NULL, '2025-03-01 00:00:00-08', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (9, 3, 'i:2025-03-02', 3, '2025-03-01 23:00:00-08', true, NULL, 'stuck', NULL, '2025-03-02 00:00:00-08', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (10, 4, 'i:2025-03-03', 3, '2025-03-02 23:00:00-08', true, NULL, 'stuck', NULL, '2025-03-03 00:00:00-08', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (11, 19, 'i:m3', 1, '2025-03-05 02:00:00-08', true, NULL, 'assert', '2025-03-05 02:30:00-08', '2025-03-05 02:30:00-08', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (12, 4, 'i:2025-03-09', 3, '2025-03-08 23:00:00-08', true, NULL, 'stuck', NULL, '2025-03-09 00:00:00-08', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (13, 15, 'i:2025-03-10', 3, '2025-03-10 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-10 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (14, 4, 'i:2025-03-10', 3, '2025-03-10 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-10 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (15, 1, 'i:1', 1, '2025-03-11 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (16, 5, 'i:2025-03-12', 3, '2025-03-12 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-12 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (17, 4, 'i:2025-03-12', 3, '2025-03-12 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-12 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (18, 4, 'i:2025-03-13', 3, '2025-03-13 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-13 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (19, 5, 'i:2025-03-14', 3, '2025-03-14 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-14 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (20, 4, 'i:2025-03-14', 3, '2025-03-14 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-14 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (21, 1, 'i:4', 1, '2025-03-14 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (22, 6, 'i:2025-03-15', 3, '2025-03-15 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-15 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (23, 1, 'i:7', 1, '2025-03-17 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (24, 7, 'i:2025-03-20', 3, '2025-03-20 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-20 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (25, 4, 'i:2025-03-20', 3, '2025-03-20 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-20 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (26, 1, 'i:10', 1, '2025-03-20 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (27, 1, 'i:13', 1, '2025-03-23 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (28, 8, 'i:2025-03-24', 3, '2025-03-24 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-24 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (29, 16, 'i:2025-03-25', 3, '2025-03-25 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-25 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (30, 4, 'i:2025-03-25', 3, '2025-03-25 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-25 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (31, 1, 'i:16', 1, '2025-03-26 03:00:00-07', true, NULL, 'watchdog', NULL, '2025-04-01 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (32, 8, 'i:2025-03-27', 3, '2025-03-27 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-27 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (33, 15, 'i:2025-03-31', 3, '2025-03-31 00:00:00-07', true, NULL, 'stuck', NULL, '2025-03-31 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (34, 20, 'i:in April in Kyiv', 1, '2025-03-31 15:30:00-07', true, NULL, '', NULL, '2025-04-01 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (35, 24, 'i:1', 2, '2025-04-09 03:00:00-07', true, NULL, '', NULL, '2025-05-02 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (36, 1, 'i:2', 1, '2025-04-12 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (37, 1, 'i:5', 1, '2025-04-15 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (38, 1, 'i:8', 1, '2025-04-18 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (39, 1, 'i:11', 1, '2025-04-21 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (40, 1, 'i:14', 1, '2025-04-24 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (41, 1, 'i:17', 1, '2025-04-27 03:00:00-07', true, NULL, 'watchdog', NULL, '2025-05-01 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (42, 4, 'i:2025-04-04', 3, '2025-04-04 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-04 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (43, 5, 'i:2025-04-13', 3, '2025-04-13 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-13 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (44, 4, 'i:2025-04-16', 3, '2025-04-16 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-16 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (45, 4, 'i:2025-04-17', 3, '2025-04-17 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-17 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (46, 8, 'i:2025-04-19', 3, '2025-04-19 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-19 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (47, 4, 'i:2025-04-19', 3, '2025-04-19 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-19 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (48, 4, 'i:2025-04-24', 3, '2025-04-24 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-24 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (49, 5, 'i:2025-04-25', 3, '2025-04-25 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-25 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (50, 4, 'i:2025-04-25', 3, '2025-04-25 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-25 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (51, 4, 'i:2025-04-26', 3, '2025-04-26 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-26 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (52, 4, 'i:2025-04-28', 3, '2025-04-28 00:00:00-07', true, NULL, 'stuck', NULL, '2025-04-28 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (53, 4, 'i:2025-05-02', 3, '2025-05-02 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-02 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (54, 4, 'i:2025-05-04', 3, '2025-05-04 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-04 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (55, 4, 'i:2025-05-09', 3, '2025-05-09 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-09 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (56, 7, 'i:2025-05-11', 3, '2025-05-11 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-11 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (57, 4, 'i:2025-05-13', 3, '2025-05-13 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-13 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (58, 6, 'i:2025-05-14', 3, '2025-05-14 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-14 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (59, 4, 'i:2025-05-14', 3, '2025-05-14 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-14 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (60, 4, 'i:2025-05-16', 3, '2025-05-16 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-16 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (61, 12, 'i:2025-05-17', 3, '2025-05-17 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-17 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (62, 4, 'i:2025-05-19', 3, '2025-05-19 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-19 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (63, 25, 'f:6eed77ebafa9f97e:0.9', 5, '2025-03-04 02:00:00-08', true, NULL, 'watchdog', '2025-03-04 02:30:00-08', '2025-03-04 02:30:00-08', '2025-05-20 05:00:00-07', NULL, 'log.csv', NULL);
INSERT INTO public.failures VALUES (64, 25, 'f:6eed77ebafa9f97f:0.9', 5, '2025-03-04 02:00:00-08', true, NULL, 'watchdog', '2025-03-04 02:30:00-08', '2025-03-04 02:30:00-08', '2025-05-20 05:00:00-07', NULL, 'log.csv', NULL);
INSERT INTO public.failures VALUES (65, 26, 'f:2f3b677c14c52c76:0.9', 5, '2025-04-30 15:30:00-07', true, NULL, 'o''clock', NULL, NULL, '2025-05-20 05:00:00-07', NULL, 'log.csv', NULL);
INSERT INTO public.failures VALUES (66, 14, 'i:2025-05-26', 6, '2025-05-26 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-26 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (67, 15, 'i:2025-05-26', 6, '2025-05-26 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-26 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (68, 18, 'i:2025-05-26', 6, '2025-05-26 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-26 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (69, 9, 'i:2025-05-26', 6, '2025-05-26 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-26 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (70, 10, 'i:2025-05-26', 6, '2025-05-26 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-26 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (71, 14, 'i:2025-05-27', 6, '2025-05-27 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-27 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (72, 15, 'i:2025-05-27', 6, '2025-05-27 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-27 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (73, 18, 'i:2025-05-27', 6, '2025-05-27 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-27 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (74, 16, 'i:2025-05-27', 6, '2025-05-27 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-27 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (75, 10, 'i:2025-05-27', 6, '2025-05-27 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-27 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (76, 14, 'i:2025-05-28', 6, '2025-05-28 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-28 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (77, 17, 'i:2025-05-28', 6, '2025-05-28 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-28 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (78, 15, 'i:2025-05-28', 6, '2025-05-28 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-28 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (79, 16, 'i:2025-05-28', 6, '2025-05-28 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-28 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (80, 10, 'i:2025-05-28', 6, '2025-05-28 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-28 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (81, 14, 'i:2025-05-29', 6, '2025-05-29 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-29 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (82, 17, 'i:2025-05-29', 6, '2025-05-29 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-29 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (83, 15, 'i:2025-05-29', 6, '2025-05-29 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-29 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (84, 16, 'i:2025-05-29', 6, '2025-05-29 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-29 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (85, 9, 'i:2025-05-29', 6, '2025-05-29 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-29 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (86, 6, 'i:2025-05-29', 3, '2025-05-29 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-29 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (87, 14, 'i:2025-05-30', 6, '2025-05-30 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-30 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (88, 15, 'i:2025-05-30', 6, '2025-05-30 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-30 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (89, 16, 'i:2025-05-30', 6, '2025-05-30 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-30 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (90, 10, 'i:2025-05-30', 6, '2025-05-30 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-30 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (91, 4, 'i:2025-05-30', 3, '2025-05-30 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-30 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (92, 14, 'i:2025-05-31', 6, '2025-05-31 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (93, 15, 'i:2025-05-31', 6, '2025-05-31 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (94, 18, 'i:2025-05-31', 6, '2025-05-31 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (95, 16, 'i:2025-05-31', 6, '2025-05-31 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (96, 9, 'i:2025-05-31', 6, '2025-05-31 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (97, 10, 'i:2025-05-31', 6, '2025-05-31 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (98, 11, 'i:2025-05-31', 6, '2025-05-31 00:00:00-07', true, NULL, 'leak', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (99, 4, 'i:2025-05-31', 3, '2025-05-31 00:00:00-07', true, NULL, 'stuck', NULL, '2025-05-31 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (100, 14, 'i:2025-06-01', 6, '2025-06-01 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-01 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (101, 17, 'i:2025-06-01', 6, '2025-06-01 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-01 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (102, 15, 'i:2025-06-01', 6, '2025-06-01 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-01 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (103, 18, 'i:2025-06-01', 6, '2025-06-01 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-01 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (104, 16, 'i:2025-06-01', 6, '2025-06-01 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-01 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (105, 9, 'i:2025-06-01', 6, '2025-06-01 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-01 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (106, 11, 'i:2025-06-01', 6, '2025-06-01 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-01 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (107, 14, 'i:2025-06-02', 6, '2025-06-02 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-02 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (108, 17, 'i:2025-06-02', 6, '2025-06-02 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-02 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (109, 15, 'i:2025-06-02', 6, '2025-06-02 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-02 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (110, 16, 'i:2025-06-02', 6, '2025-06-02 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-02 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (111, 10, 'i:2025-06-02', 6, '2025-06-02 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-02 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (112, 19, 't:2025-06-02T10:00:00+00:00:no id', 1, '2025-06-02 03:00:00-07', true, NULL, 'no id', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (113, 27, NULL, 8, '2025-06-02 03:00:00-07', true, NULL, 'crash', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL, true);
INSERT INTO public.failures VALUES (114, 27, NULL, 8, '2025-06-02 03:00:00-07', true, NULL, 'crash', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL, true);
INSERT INTO public.failures VALUES (115, 14, 'i:2025-06-03', 6, '2025-06-03 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-03 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (116, 17, 'i:2025-06-03', 6, '2025-06-03 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-03 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (117, 16, 'i:2025-06-03', 6, '2025-06-03 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-03 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (118, 9, 'i:2025-06-03', 6, '2025-06-03 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-03 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (119, 10, 'i:2025-06-03', 6, '2025-06-03 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-03 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (120, 11, 'i:2025-06-03', 6, '2025-06-03 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-03 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (121, 12, 'i:2025-06-03', 3, '2025-06-03 00:00:00-07', true, NULL, 'stuck', NULL, '2025-06-03 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (122, 22, 'i:conflict', 1, '2025-06-03 03:00:00-07', true, NULL, '', NULL, NULL, '2025-06-10 05:00:00-07', '2025-06-04 03:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (123, 14, 'i:2025-06-04', 6, '2025-06-04 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-04 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (124, 15, 'i:2025-06-04', 6, '2025-06-04 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-04 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (125, 18, 'i:2025-06-04', 6, '2025-06-04 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-04 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (126, 16, 'i:2025-06-04', 6, '2025-06-04 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-04 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (127, 10, 'i:2025-06-04', 6, '2025-06-04 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-04 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (128, 11, 'i:2025-06-04', 6, '2025-06-04 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-04 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (129, 5, 'i:2025-06-04', 3, '2025-06-04 00:00:00-07', true, NULL, 'stuck', NULL, '2025-06-04 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (130, 14, 'i:2025-06-05', 6, '2025-06-05 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-05 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (131, 15, 'i:2025-06-05', 6, '2025-06-05 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-05 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (132, 18, 'i:2025-06-05', 6, '2025-06-05 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-05 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (133, 16, 'i:2025-06-05', 6, '2025-06-05 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-05 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (134, 10, 'i:2025-06-05', 6, '2025-06-05 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-05 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (135, 11, 'i:2025-06-05', 6, '2025-06-05 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-05 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (136, 14, 'i:2025-06-06', 6, '2025-06-06 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-06 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (137, 17, 'i:2025-06-06', 6, '2025-06-06 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-06 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (138, 15, 'i:2025-06-06', 6, '2025-06-06 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-06 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (139, 16, 'i:2025-06-06', 6, '2025-06-06 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-06 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (140, 9, 'i:2025-06-06', 6, '2025-06-06 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-06 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (141, 10, 'i:2025-06-06', 6, '2025-06-06 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-06 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (142, 4, 'i:2025-06-06', 3, '2025-06-06 00:00:00-07', true, NULL, 'stuck', NULL, '2025-06-06 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (143, 14, 'i:2025-06-07', 6, '2025-06-07 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-07 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (144, 15, 'i:2025-06-07', 6, '2025-06-07 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-07 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (145, 16, 'i:2025-06-07', 6, '2025-06-07 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-07 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (146, 10, 'i:2025-06-07', 6, '2025-06-07 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-07 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (147, 14, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (148, 17, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (149, 15, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (150, 18, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (151, 16, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (152, 9, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (153, 10, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (154, 11, 'i:2025-06-08', 6, '2025-06-08 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (155, 6, 'i:2025-06-08', 3, '2025-06-08 00:00:00-07', true, NULL, 'stuck', NULL, '2025-06-08 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (156, 14, 'i:2025-06-09', 6, '2025-06-09 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-09 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (157, 15, 'i:2025-06-09', 6, '2025-06-09 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-09 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (158, 16, 'i:2025-06-09', 6, '2025-06-09 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-09 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (159, 10, 'i:2025-06-09', 6, '2025-06-09 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-09 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (160, 11, 'i:2025-06-09', 6, '2025-06-09 00:00:00-07', true, NULL, 'leak', NULL, '2025-06-09 01:00:00-07', '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (161, 21, NULL, 1, '2025-06-10 05:00:00-07', false, NULL, 'neither id nor time', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.failures VALUES (162, 30, 'i:bad clock, no version', 7, '2025-06-10 05:00:00-07', false, '1970-01-01T00:00:07+00:00', '', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL, NULL);
INSERT INTO public.findings VALUES ('valve', '2', 1, 'kind', 'leak', NULL, NULL, '[]', 'kind leak', '2025-05-26', 84, 0, NULL, 1, NULL, true, 8.948337228192889e-12, '100 % of the extra failures are of the new kind leak: 84 since 2025-05-26.');
INSERT INTO public.fits VALUES (1, 1, 'static', '{"a": 0.025892790514607206, "b": 0.22840894673186557}', true, false, 88.16454592423555, 0.8657042327108321, 0.7683164851106652, 6, 0.9928964037363508, 36.57901474541275, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (1, 1, 'dynamic', '{"a": 0.22929364222452475, "b": 0.8726980139829765}', true, false, 87.21358877382404, 0.8664033445887938, 0.8217676633464557, 6, 0.9914772717501088, 36.65637912422201, 'fits', 'Fits: the counts differ from the curve by no more than chance. T was raised from 12 to 14 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (2, 1, 'static', '{"a": 0.025892790514607206, "b": 0.22840894673186557}', true, false, 88.16454592423555, 0.8657042327108321, 0.7683164851106652, 6, 0.9928964037363508, 36.57901474541275, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (2, 1, 'dynamic', '{"a": 0.22929364222452475, "b": 0.8726980139829765}', true, false, 87.21358877382404, 0.8664033445887938, 0.8217676633464557, 6, 0.9914772717501088, 36.65637912422201, 'fits', 'Fits: the counts differ from the curve by no more than chance. T was raised from 12 to 14 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (3, 1, 'static', '{"a": 0.28449063762343085, "b": -0.4705321904427769}', true, false, 498.1430094932345, 1.1925351512258793, 1.7065601927821994, 2, 0.42601526654657695, 19.715177708347337, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (3, 1, 'dynamic', '{"a": 159.82719894237547, "b": 2.778099511752543}', true, false, 59.60581774459497, 0.9690544855903717, 0.5268625395848212, 2, 0.7684104336329629, 18.24757278993778, 'fits', 'Fits: the counts differ from the curve by no more than chance. T was raised from 6 to 10 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (4, 1, 'static', '{"a": 2.061153618190215e-09, "b": -9.999999999999998}', true, true, NULL, 3.2102598167361867e-05, 4.539992966891296e-05, 0, NULL, 6.000090799859338, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (4, 1, 'dynamic', '{"a": 186.91341741130043, "b": 3.030197663681651}', true, false, 9.029056143673417, 0.17498129754106875, 0.240432419942144, 0, NULL, 6.475321992100879, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 3 to 8 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (5, 1, 'static', '{"a": 0.26617068642285013, "b": -0.4655899439879001}', true, false, 520.4845392253994, 1.2707365934249837, 1.9105096006533262, 2, 0.3847141067834006, 19.874688940279714, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (5, 1, 'dynamic', '{"a": 135.13266066310982, "b": 2.7121655460293166}', true, false, 61.80415751348017, 1.3655036262070828, 0.9664426926621159, 2, 0.6167932833324994, 18.77818639948393, 'fits', 'Fits: the counts differ from the curve by no more than chance. T was raised from 6 to 10 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (6, 1, 'static', '{"a": 0.06403131371987102, "b": 0.5137539040137142}', true, false, 45.990640106918136, 1.377833225754021e-07, 3.0868383489840448e-15, 0, NULL, 13.042006856257892, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (6, 1, 'dynamic', '{"a": 0.23800327113122993, "b": 0.8628503837140276}', true, false, 49.2345877108685, 0.9876639685903722, 0.11234390331716727, 0, NULL, 13.151604073615754, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 3 to 8 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (7, 1, 'static', '{"a": 0.06403131371987102, "b": 0.5137539040137142}', true, false, 45.990640106918136, 1.377833225754021e-07, 3.0868383489840448e-15, 0, NULL, 13.042006856257892, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (7, 1, 'dynamic', '{"a": 0.23800327113122993, "b": 0.8628503837140276}', true, false, 49.2345877108685, 0.9876639685903722, 0.11234390331716727, 0, NULL, 13.151604073615754, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 3 to 8 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (8, 1, 'static', '{"a": 44052.931498813494, "b": 9.999999999999998}', true, true, 2.000090799859525, 6.420519633472373e-05, 9.079985933782588e-05, 0, NULL, 6.613887238598785, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (8, 1, 'dynamic', '{"a": 2.8575536419426344, "b": 0.16755277074679953}', true, false, 2.4167245172810246, 0.14059052489931953, 0.19757091670166557, 0, NULL, 7.008531570572833, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 3 to 8 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (9, 1, 'static', '{"a": 44052.931498813494, "b": 9.999999999999998}', true, true, 2.000090799859525, 6.420519633472373e-05, 9.079985933782588e-05, 0, NULL, 6.613887238598785, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (9, 1, 'dynamic', '{"a": 2.8575536419426344, "b": 0.16755277074679953}', true, false, 2.4167245172810246, 0.14059052489931953, 0.19757091670166557, 0, NULL, 7.008531570572833, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 3 to 8 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (1, 2, 'static', '{"a": 0.026905019286104156, "b": 0.2473942255712151}', true, false, 85.17031874854099, 1.2596870871713013, 3.672900283867527, 7, 0.8165872543548246, 42.12803465760716, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (1, 2, 'dynamic', '{"a": 0.21837163872453527, "b": 0.8187573206201535}', true, false, 87.65945074563385, 1.492987890736998, 4.387140350963152, 7, 0.7342613792661102, 43.55315334791508, 'fits', 'Fits: the counts differ from the curve by no more than chance. T was raised from 14 to 15 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (2, 2, 'static', '{"a": 0.026905019286104156, "b": 0.2473942255712151}', true, false, 85.17031874854099, 1.2596870871713013, 3.672900283867527, 7, 0.8165872543548246, 42.12803465760716, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (2, 2, 'dynamic', '{"a": 0.21837163872453527, "b": 0.8187573206201535}', true, false, 87.65945074563385, 1.492987890736998, 4.387140350963152, 7, 0.7342613792661102, 43.55315334791508, 'fits', 'Fits: the counts differ from the curve by no more than chance. T was raised from 14 to 15 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (3, 2, 'static', '{"a": 0.7435018953586622, "b": -0.037824156385625966}', true, false, 62.0139075007747, 4.035634975317953, 15.840106389042846, 3, 0.0012228672424569591, 38.5861291139919, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.');
INSERT INTO public.fits VALUES (3, 2, 'dynamic', '{"a": 50.940094687592506, "b": 1.9414933293139756}', true, false, 43.856216154017595, 3.442830026868681, 9.85552034552787, 3, 0.019835046329691883, 33.564901568883016, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast. T was raised from 8 to 11 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (4, 2, 'static', '{"a": 0.33333332292634654, "b": -1.561048026066294e-08}', true, false, 3.000000140494327, 0.4714045207910317, 2.000000000000001, 1, 0.15729920705028094, 8.19722457733622, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (4, 2, 'dynamic', '{"a": 10.072271239352284, "b": 1.452186879590773}', true, false, 2.3574943686515173, 0.4467134881301878, 1.3936568653829986, 1, 0.23778851211721969, 8.034633012920548, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (5, 2, 'static', '{"a": 0.7762351410499998, "b": -0.0091191579516405}', true, false, 61.583930682182896, 4.245576630330354, 16.479676744148723, 3, 0.0009040404157306168, 39.530478622233495, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.');
INSERT INTO public.fits VALUES (5, 2, 'dynamic', '{"a": 43.44539988258396, "b": 1.8712127901216904}', true, false, 45.541986433141886, 3.7114948967979053, 10.828145771961985, 3, 0.012692395686760106, 34.8290920373946, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast. T was raised from 8 to 11 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (6, 2, 'static', '{"a": 0.037770251971278875, "b": 0.1208214179238894}', true, false, 82.74261693363542, 2.410127973621303, 1.3513128856179404, 1, 0.2450487274722169, 18.660163291413703, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (6, 2, 'dynamic', '{"a": 0.35311753871237844, "b": 1.0114154461047296}', true, false, 55.657189646751334, 2.7927513222913913, 2.3967555876400417, 1, 0.12158718408305265, 19.44408512162559, 'fits', 'Fits: the counts differ from the curve by no more than chance. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (7, 2, 'static', '{"a": 0.007751527867619595, "b": -0.8208242312553196}', true, false, 10165.334490152505, 6.945134832444711, 13.107279090515272, 1, 0.00029415060174009327, 29.995326870009453, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.');
INSERT INTO public.fits VALUES (7, 2, 'dynamic', '{"a": 0.5885454601161377, "b": 1.275338485630332}', true, false, 75.42845774973684, 17.774833018365282, 68.48920806367256, 1, 1.2757385752768593e-16, 62.70449108586115, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (8, 2, 'static', '{"a": 44052.93154421342, "b": 9.999999999999998}', true, true, 2.0000908019207717, 0.5773502691896257, 242582595.95498508, 1, 0, 45.22759288778484, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (8, 2, 'dynamic', '{"a": 4.457712299700803, "b": 0.3150513837950615}', true, false, 3.2530216841198887, 0.5072941907690989, 2.672923765558521, 1, 0.10206836100947363, 10.756002863644081, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.fits VALUES (9, 2, 'static', '{"a": 44052.93154421342, "b": 9.999999999999998}', true, true, 2.0000908019207717, 0.5773502691896257, 242582595.95498508, 1, 0, 45.22759288778484, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (9, 2, 'dynamic', '{"a": 4.457712299700803, "b": 0.3150513837950615}', true, false, 3.2530216841198887, 0.5072941907690989, 2.672923765558521, 1, 0.10206836100947363, 10.756002863644081, 'too-little-data', 'Too little data to tell whether the curve fits. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.');
INSERT INTO public.forecasts VALUES (1, 1, 1, '2025-05-01', 4.559419743541074, 0, 2, 3, 6, 12, 0.08232631952191585, 160.10809292873864, 930, 0.004902601874775349);
INSERT INTO public.forecasts VALUES (1, 1, 2, '2025-06-01', 3.847986502503767, 0, 1, 3, 5, 11, 0.1408015706109173, 189.70960514674658, 900, 0.004275540558337519);
INSERT INTO public.forecasts VALUES (1, 1, 3, '2025-07-01', 3.479340027092019, 0, 1, 2, 5, 10, 0.18737065873583508, 209.8099048428225, 930, 0.003741225835582816);
INSERT INTO public.forecasts VALUES (1, 1, 4, '2025-08-01', 3.0552859072550955, 0, 1, 2, 4, 10, 0.23701031453047444, 238.93017614703055, 930, 0.0032852536637151563);
INSERT INTO public.forecasts VALUES (1, 1, 5, '2025-09-01', 2.6059432390551676, 0, 0, 2, 4, 9, 0.29059976217156247, 280.1288950041271, 900, 0.002895492487839075);
INSERT INTO public.forecasts VALUES (1, 1, 6, '2025-10-01', 2.382408357013696, 0, 0, 1, 3, 8, 0.3289793536336197, 306.412625631922, 930, 0.0025617294161437588);
INSERT INTO public.forecasts VALUES (2, 1, 1, '2025-05-01', 4.559419743541074, 0, 2, 3, 6, 12, 0.08232631952191585, 160.10809292873864, 930, 0.004902601874775349);
INSERT INTO public.forecasts VALUES (2, 1, 2, '2025-06-01', 3.847986502503767, 0, 1, 3, 5, 11, 0.1408015706109173, 189.70960514674658, 900, 0.004275540558337519);
INSERT INTO public.forecasts VALUES (2, 1, 3, '2025-07-01', 3.479340027092019, 0, 1, 2, 5, 10, 0.18737065873583508, 209.8099048428225, 930, 0.003741225835582816);
INSERT INTO public.forecasts VALUES (2, 1, 4, '2025-08-01', 3.0552859072550955, 0, 1, 2, 4, 10, 0.23701031453047444, 238.93017614703055, 930, 0.0032852536637151563);
INSERT INTO public.forecasts VALUES (2, 1, 5, '2025-09-01', 2.6059432390551676, 0, 0, 2, 4, 9, 0.29059976217156247, 280.1288950041271, 900, 0.002895492487839075);
INSERT INTO public.forecasts VALUES (2, 1, 6, '2025-10-01', 2.382408357013696, 0, 0, 1, 3, 8, 0.3289793536336197, 306.412625631922, 930, 0.0025617294161437588);
INSERT INTO public.forecasts VALUES (3, 1, 1, '2025-05-01', 7.902295652969061, 1, 4, 6, 10, 19, 0.03800907458154149, 92.37821919833175, 6, 1.3170492754948435);
INSERT INTO public.forecasts VALUES (3, 1, 2, '2025-06-01', 7.0372026397741365, 0, 2, 5, 9, 19, 0.08207323058778351, 103.73440092147607, 6, 1.1728671066290228);
INSERT INTO public.forecasts VALUES (3, 1, 3, '2025-07-01', 6.336472804651953, 0, 2, 4, 9, 19, 0.12999819511442623, 115.20604956499882, 6, 1.0560788007753255);
INSERT INTO public.forecasts VALUES (3, 1, 4, '2025-08-01', 5.771243723073216, 0, 1, 4, 8, 19, 0.17912060113841216, 126.48919973375712, 6, 0.961873953845536);
INSERT INTO public.forecasts VALUES (3, 1, 5, '2025-09-01', 5.317154471117977, 0, 1, 3, 7, 18, 0.22725977768521566, 137.2914787345855, 6, 0.8861924118529961);
INSERT INTO public.forecasts VALUES (3, 1, 6, '2025-10-01', 4.953606826220629, 0, 0, 2, 7, 18, 0.2729332079491881, 147.3673679824436, 6, 0.8256011377034382);
INSERT INTO public.forecasts VALUES (4, 1, 1, '2025-05-01', 1.343871995851343, 0, 0, 1, 2, 5, 0.4084731067024434, 543.206497533677, 1.0333333333333332, 1.3005212863077513);
INSERT INTO public.forecasts VALUES (4, 1, 2, '2025-06-01', 1.2763377703164318, 0, 0, 1, 2, 5, 0.4347639000561704, 571.9489127231714, 1, 1.2763377703164318);
INSERT INTO public.forecasts VALUES (4, 1, 3, '2025-07-01', 1.298153981831896, 0, 0, 1, 2, 5, 0.44147085353040505, 562.336987920229, 1.0333333333333332, 1.2562780469340928);
INSERT INTO public.forecasts VALUES (4, 1, 4, '2025-08-01', 1.2809184326887522, 0, 0, 1, 2, 5, 0.4545460272912686, 569.9035796273698, 1.0333333333333332, 1.2395984832471796);
INSERT INTO public.forecasts VALUES (4, 1, 5, '2025-09-01', 1.2257514625101904, 0, 0, 1, 2, 5, 0.47295491428501374, 595.5530320192713, 1, 1.2257514625101904);
INSERT INTO public.forecasts VALUES (4, 1, 6, '2025-10-01', 1.2547911761440282, 0, 0, 1, 2, 5, 0.4748285457533634, 581.7701095438757, 1.0333333333333332, 1.214314041429705);
INSERT INTO public.forecasts VALUES (5, 1, 1, '2025-05-01', 8.592099253278558, 1, 4, 7, 11, 20, 0.03282411691256045, 84.96177458860801, 7, 1.2274427504683654);
INSERT INTO public.forecasts VALUES (5, 1, 2, '2025-06-01', 7.6010184244342796, 0, 3, 6, 10, 20, 0.07356506454723583, 96.03976194207576, 7, 1.0858597749191827);
INSERT INTO public.forecasts VALUES (5, 1, 3, '2025-07-01', 6.786089198636461, 0, 2, 5, 9, 20, 0.11854644001236642, 107.57300392495283, 7, 0.9694413140909229);
INSERT INTO public.forecasts VALUES (5, 1, 4, '2025-08-01', 6.116998402320091, 0, 1, 4, 8, 19, 0.16540079879696856, 119.33957669878112, 7, 0.8738569146171559);
INSERT INTO public.forecasts VALUES (5, 1, 5, '2025-09-01', 5.568404799877408, 0, 1, 3, 8, 19, 0.21209590441705056, 131.0967909545785, 7, 0.7954863999824868);
INSERT INTO public.forecasts VALUES (5, 1, 6, '2025-10-01', 5.119044381372971, 0, 0, 3, 7, 18, 0.2571476381857475, 142.6047413568639, 7, 0.731292054481853);
INSERT INTO public.forecasts VALUES (6, 1, 1, '2025-05-01', 12.969005121645967, 2, 7, 11, 16, 28, 0.020310498321756965, 56.28804932628107, 496, 0.026147187745253965);
INSERT INTO public.forecasts VALUES (6, 1, 2, '2025-06-01', 10.930907511970748, 1, 5, 9, 15, 27, 0.04942117176949994, 66.78311011236315, 480, 0.022772723983272392);
INSERT INTO public.forecasts VALUES (6, 1, 3, '2025-07-01', 9.879737256001697, 0, 3, 8, 14, 27, 0.08083917002693394, 73.88860463435331, 496, 0.019918825112906647);
INSERT INTO public.forecasts VALUES (6, 1, 4, '2025-08-01', 8.682066895106935, 0, 2, 6, 12, 25, 0.11722063466125032, 84.08136090398193, 496, 0.017504167127231723);
INSERT INTO public.forecasts VALUES (6, 1, 5, '2025-09-01', 7.4208979037202285, 0, 1, 5, 11, 23, 0.15894786393679533, 98.3708453439358, 480, 0.015460203966083809);
INSERT INTO public.forecasts VALUES (6, 1, 6, '2025-10-01', 6.809674076328761, 0, 1, 4, 10, 23, 0.1958108835521052, 107.20043159445281, 496, 0.013729181605501534);
INSERT INTO public.forecasts VALUES (7, 1, 1, '2025-05-01', 12.969005121645967, 2, 7, 11, 16, 28, 0.020310498321756965, 56.28804932628107, 496, 0.026147187745253965);
INSERT INTO public.forecasts VALUES (7, 1, 2, '2025-06-01', 10.930907511970748, 1, 5, 9, 15, 27, 0.04942117176949994, 66.78311011236315, 480, 0.022772723983272392);
INSERT INTO public.forecasts VALUES (7, 1, 3, '2025-07-01', 9.879737256001697, 0, 3, 8, 14, 27, 0.08083917002693394, 73.88860463435331, 496, 0.019918825112906647);
INSERT INTO public.forecasts VALUES (7, 1, 4, '2025-08-01', 8.682066895106935, 0, 2, 6, 12, 25, 0.11722063466125032, 84.08136090398193, 496, 0.017504167127231723);
INSERT INTO public.forecasts VALUES (7, 1, 5, '2025-09-01', 7.4208979037202285, 0, 1, 5, 11, 23, 0.15894786393679533, 98.3708453439358, 480, 0.015460203966083809);
INSERT INTO public.forecasts VALUES (7, 1, 6, '2025-10-01', 6.809674076328761, 0, 1, 4, 10, 23, 0.1958108835521052, 107.20043159445281, 496, 0.013729181605501534);
INSERT INTO public.forecasts VALUES (8, 1, 1, '2025-05-01', 1.5821709967136808, 0, 0, 1, 2, 6, 0.4251166548351523, 461.3913423493916, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 1, 2, '2025-06-01', 1.576606454222437, 0, 0, 1, 2, 6, 0.4413110457351482, 463.0197967570969, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 1, 3, '2025-07-01', 1.5654419705421998, 0, 0, 1, 2, 6, 0.4554626317818036, 466.3219804609942, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 1, 4, '2025-08-01', 1.5528267249989107, 0, 0, 1, 2, 6, 0.4671155966615925, 470.11040462387206, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 1, 5, '2025-09-01', 1.5407525021921384, 0, 0, 1, 2, 6, 0.47737730925562794, 473.794460149425, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 1, 6, '2025-10-01', 1.5300591111198005, 0, 0, 1, 2, 6, 0.4868765431743511, 477.1057501600293, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 1, 1, '2025-05-01', 1.5821709967136808, 0, 0, 1, 2, 6, 0.4251166548351523, 461.3913423493916, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 1, 2, '2025-06-01', 1.576606454222437, 0, 0, 1, 2, 6, 0.4413110457351482, 463.0197967570969, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 1, 3, '2025-07-01', 1.5654419705421998, 0, 0, 1, 2, 6, 0.4554626317818036, 466.3219804609942, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 1, 4, '2025-08-01', 1.5528267249989107, 0, 0, 1, 2, 6, 0.4671155966615925, 470.11040462387206, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 1, 5, '2025-09-01', 1.5407525021921384, 0, 0, 1, 2, 6, 0.47737730925562794, 473.794460149425, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 1, 6, '2025-10-01', 1.5300591111198005, 0, 0, 1, 2, 6, 0.4868765431743511, 477.1057501600293, NULL, NULL);
INSERT INTO public.forecasts VALUES (1, 2, 1, '2025-06-01', 1.7002682469130757, 0, 0, 1, 2, 6, 0.4169727707343722, 429.34401752508904, 900, 0.0018891869410145284);
INSERT INTO public.forecasts VALUES (1, 2, 2, '2025-07-01', 1.5646626634799135, 0, 0, 1, 2, 6, 0.45274596934920236, 466.5542401174395, 930, 0.001682432971483778);
INSERT INTO public.forecasts VALUES (1, 2, 3, '2025-08-01', 1.3991095373278277, 0, 0, 1, 2, 5, 0.4903747383194905, 521.7604344219066, 930, 0.0015044188573417503);
INSERT INTO public.forecasts VALUES (1, 2, 4, '2025-09-01', 1.2157480494895518, 0, 0, 0, 2, 5, 0.5307464413882773, 600.4533589887316, 900, 0.001350831166099502);
INSERT INTO public.forecasts VALUES (1, 2, 5, '2025-10-01', 1.1327592972044425, 0, 0, 0, 2, 5, 0.5549068870738243, 644.4440595646228, 930, 0.001218020749682196);
INSERT INTO public.forecasts VALUES (1, 2, 6, '2025-11-01', 0.9926055766995892, 0, 0, 0, 1, 4, 0.5889668291358359, 735.4381409252686, 900, 0.0011028950852217656);
INSERT INTO public.forecasts VALUES (2, 2, 1, '2025-06-01', 1.7002682469130757, 0, 0, 1, 2, 6, 0.4169727707343722, 429.34401752508904, 900, 0.0018891869410145284);
INSERT INTO public.forecasts VALUES (2, 2, 2, '2025-07-01', 1.5646626634799135, 0, 0, 1, 2, 6, 0.45274596934920236, 466.5542401174395, 930, 0.001682432971483778);
INSERT INTO public.forecasts VALUES (2, 2, 3, '2025-08-01', 1.3991095373278277, 0, 0, 1, 2, 5, 0.4903747383194905, 521.7604344219066, 930, 0.0015044188573417503);
INSERT INTO public.forecasts VALUES (2, 2, 4, '2025-09-01', 1.2157480494895518, 0, 0, 0, 2, 5, 0.5307464413882773, 600.4533589887316, 900, 0.001350831166099502);
INSERT INTO public.forecasts VALUES (2, 2, 5, '2025-10-01', 1.1327592972044425, 0, 0, 0, 2, 5, 0.5549068870738243, 644.4440595646228, 930, 0.001218020749682196);
INSERT INTO public.forecasts VALUES (2, 2, 6, '2025-11-01', 0.9926055766995892, 0, 0, 0, 1, 4, 0.5889668291358359, 735.4381409252686, 900, 0.0011028950852217656);
INSERT INTO public.forecasts VALUES (3, 2, 1, '2025-06-01', 2.048439846332278, 0, 0, 1, 3, 8, 0.46325270167382143, 356.3687756353019, 6, 0.3414066410553797);
INSERT INTO public.forecasts VALUES (3, 2, 2, '2025-07-01', 1.8908866255039367, 0, 0, 1, 2, 8, 0.4954691263953811, 386.0622790144539, 6, 0.31514777091732277);
INSERT INTO public.forecasts VALUES (3, 2, 3, '2025-08-01', 1.7524764062374052, 0, 0, 0, 2, 8, 0.5242348400754439, 416.5533968969783, 6, 0.29207940103956753);
INSERT INTO public.forecasts VALUES (3, 2, 4, '2025-09-01', 1.6318944700740263, 0, 0, 0, 2, 8, 0.5501596252485815, 447.33284742786435, 6, 0.2719824116790044);
INSERT INTO public.forecasts VALUES (3, 2, 5, '2025-10-01', 1.527289319130477, 0, 0, 0, 2, 7, 0.5735950087027373, 477.97099793482926, 6, 0.2545482198550795);
INSERT INTO public.forecasts VALUES (3, 2, 6, '2025-11-01', 1.4366998242719644, 0, 0, 0, 2, 7, 0.594810089833939, 508.10892273194327, 6, 0.23944997071199406);
INSERT INTO public.forecasts VALUES (4, 2, 1, '2025-06-01', 0.8230915687523744, 0, 0, 0, 1, 3, 0.5552820912972742, 886.9001065173335, 1, 0.8230915687523744);
INSERT INTO public.forecasts VALUES (4, 2, 2, '2025-07-01', 0.828397440682101, 0, 0, 0, 1, 3, 0.5610074296749729, 881.219525978882, 1, 0.828397440682101);
INSERT INTO public.forecasts VALUES (4, 2, 3, '2025-08-01', 0.8316185099157636, 0, 0, 0, 1, 3, 0.5663187941542507, 877.8063394403562, 1, 0.8316185099157636);
INSERT INTO public.forecasts VALUES (4, 2, 4, '2025-09-01', 0.8340452232841782, 0, 0, 0, 1, 3, 0.5707204935174106, 875.2523000197945, 1, 0.8340452232841782);
INSERT INTO public.forecasts VALUES (4, 2, 5, '2025-10-01', 0.8363027681182154, 0, 0, 0, 1, 3, 0.5747620348736234, 872.8896134621081, 1, 0.8363027681182154);
INSERT INTO public.forecasts VALUES (4, 2, 6, '2025-11-01', 0.8386714586809685, 0, 0, 0, 1, 4, 0.5785147144774639, 870.4242793097038, 1, 0.8386714586809685);
INSERT INTO public.forecasts VALUES (5, 2, 1, '2025-06-01', 2.0173049906767706, 0, 0, 1, 3, 8, 0.483516873530048, 361.8689307634627, 7, 0.28818642723953863);
INSERT INTO public.forecasts VALUES (5, 2, 2, '2025-07-01', 1.8607081583965848, 0, 0, 0, 2, 8, 0.5140173739393669, 392.32374873287915, 7, 0.2658154511995121);
INSERT INTO public.forecasts VALUES (5, 2, 3, '2025-08-01', 1.7230065097876268, 0, 0, 0, 2, 8, 0.5413614340681165, 423.67802782705553, 7, 0.2461437871125181);
INSERT INTO public.forecasts VALUES (5, 2, 4, '2025-09-01', 1.6029886918696394, 0, 0, 0, 2, 8, 0.5660762234723946, 455.3993448004723, 7, 0.22899838455280563);
INSERT INTO public.forecasts VALUES (5, 2, 5, '2025-10-01', 1.4988595145384787, 0, 0, 0, 2, 7, 0.5884711697446594, 487.0369723908234, 7, 0.21412278779121124);
INSERT INTO public.forecasts VALUES (5, 2, 6, '2025-11-01', 1.4086861632842287, 0, 0, 0, 1, 7, 0.6087856945060741, 518.2133671974664, 7, 0.20124088046917551);
INSERT INTO public.forecasts VALUES (6, 2, 1, '2025-06-01', 11.329231027616618, 2, 6, 10, 14, 24, 0.020707323237420167, 64.43508815563217, 410.2190602828627, 0.027617514943856225);
INSERT INTO public.forecasts VALUES (6, 2, 2, '2025-07-01', 9.813897570753436, 0, 4, 8, 13, 24, 0.050409213234620845, 74.38431008037881, 406.870053129379, 0.024120471622994463);
INSERT INTO public.forecasts VALUES (6, 2, 3, '2025-08-01', 8.575525424068918, 0, 3, 7, 12, 23, 0.08474578104120012, 85.12597933079526, 405.20581646657024, 0.02116338185578934);
INSERT INTO public.forecasts VALUES (6, 2, 4, '2025-09-01', 7.546295346527878, 0, 2, 5, 11, 22, 0.12250370141470883, 96.7362084941295, 404.3762526129792, 0.018661569015899392);
INSERT INTO public.forecasts VALUES (6, 2, 5, '2025-10-01', 6.68309728416217, 0, 1, 5, 9, 21, 0.16228020032967191, 109.23079059914011, 403.9621077801798, 0.016543871703429292);
INSERT INTO public.forecasts VALUES (6, 2, 6, '2025-11-01', 5.9555618562149375, 0, 1, 4, 8, 20, 0.2028218267675135, 122.5744971884067, 403.755194446963, 0.014750427828854239);
INSERT INTO public.forecasts VALUES (7, 2, 1, '2025-06-01', 21.871838561278835, 2, 8, 16, 29, 59, 0.025121407819508983, 33.376252204621125, 450, 0.04860408569173075);
INSERT INTO public.forecasts VALUES (7, 2, 2, '2025-07-01', 20.13402565583329, 0, 6, 14, 27, 59, 0.05004264218593677, 36.25703137953945, 465, 0.04329897990501783);
INSERT INTO public.forecasts VALUES (7, 2, 3, '2025-08-01', 18.098118588160975, 0, 4, 12, 25, 56, 0.07860726155430477, 40.335684421779355, 465, 0.03892068513583005);
INSERT INTO public.forecasts VALUES (7, 2, 4, '2025-09-01', 15.870700547297824, 0, 3, 10, 22, 52, 0.11126529031212529, 45.99670933393619, 450, 0.03526822343843961);
INSERT INTO public.forecasts VALUES (7, 2, 5, '2025-10-01', 14.974985071751583, 0, 2, 8, 20, 52, 0.1411595329727142, 48.74796178441959, 465, 0.03220426897150878);
INSERT INTO public.forecasts VALUES (7, 2, 6, '2025-11-01', 13.332043874203377, 0, 1, 7, 18, 48, 0.17600442982986697, 54.755295353663044, 450, 0.02962676416489639);
INSERT INTO public.forecasts VALUES (8, 2, 1, '2025-06-01', 1.3414281809126645, 0, 0, 1, 2, 5, 0.4251132923008769, 544.1961115676961, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 2, 2, '2025-07-01', 1.3198220694584708, 0, 0, 1, 2, 5, 0.44448423562075406, 553.1048592781317, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 2, 3, '2025-08-01', 1.299455234405427, 0, 0, 1, 2, 5, 0.46082724154351434, 561.7738731369346, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 2, 4, '2025-09-01', 1.2811615949830086, 0, 0, 1, 2, 5, 0.47520341085143925, 569.7954128961238, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 2, 5, '2025-10-01', 1.2651686158606186, 0, 0, 1, 2, 5, 0.4879920564036586, 576.9981888962876, NULL, NULL);
INSERT INTO public.forecasts VALUES (8, 2, 6, '2025-11-01', 1.2514210884423316, 0, 0, 1, 2, 5, 0.49930914049278563, 583.3368214280657, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 2, 1, '2025-06-01', 1.3414281809126645, 0, 0, 1, 2, 5, 0.4251132923008769, 544.1961115676961, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 2, 2, '2025-07-01', 1.3198220694584708, 0, 0, 1, 2, 5, 0.44448423562075406, 553.1048592781317, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 2, 3, '2025-08-01', 1.299455234405427, 0, 0, 1, 2, 5, 0.46082724154351434, 561.7738731369346, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 2, 4, '2025-09-01', 1.2811615949830086, 0, 0, 1, 2, 5, 0.47520341085143925, 569.7954128961238, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 2, 5, '2025-10-01', 1.2651686158606186, 0, 0, 1, 2, 5, 0.4879920564036586, 576.9981888962876, NULL, NULL);
INSERT INTO public.forecasts VALUES (9, 2, 6, '2025-11-01', 1.2514210884423316, 0, 0, 1, 2, 5, 0.49930914049278563, 583.3368214280657, NULL, NULL);
INSERT INTO public.imported_counts VALUES (4, '2024-09-01', 'month', 19, 900, false);
INSERT INTO public.imported_counts VALUES (4, '2024-10-01', 'month', 14, 930, false);
INSERT INTO public.imported_counts VALUES (4, '2024-11-01', 'month', 13, 900, false);
INSERT INTO public.imported_counts VALUES (4, '2024-12-01', 'month', 9, 930, false);
INSERT INTO public.imported_counts VALUES (4, '2025-01-01', 'month', 8, 930, false);
INSERT INTO public.imported_counts VALUES (4, '2025-02-01', 'month', 5, 840, false);
INSERT INTO public.imported_counts VALUES (4, '2025-03-01', 'month', 6, 930, false);
INSERT INTO public.imported_counts VALUES (4, '2025-04-01', 'month', 3, 900, false);
INSERT INTO public.inbox VALUES ('recorded', 1798157218732907108, '\x92d6ff684775809196c2c4196661696c636173742f6c617463682f6c312f6661696c757265c4397b226964223a20312c202274696d65223a2022323032352d30362d30395431303a30303a30305a222c202276657273696f6e223a202231227dc400c2c2');
INSERT INTO public.link_outages VALUES (29, '2025-06-10 05:00:00-07', 9, NULL);
INSERT INTO public.memos VALUES ('', 'workers', '{"recorded":{"filters":["failcast/#","acme/+/crashes","acme/+/uptime","acme/+/firmware","acme/+/log","acme/+/reboot","acme/+/month","acme/+/alive","tele/+/INFO1","tele/+/INFO3","tele/+/STATE","tele/+/LWT","+/bridge/info","+/bridge/health","+/bridge/logging","+/bridge/response/restart","+/bridge/state"],"connected":"2025-06-10T12:00:00Z","products":{"only":[],"skipped":[]}}}');
INSERT INTO public.memos VALUES ('', 'receipts recorded', '35689c4483b21a0c');
INSERT INTO public.memos VALUES ('', 'receipts recorded 0', '[2,["132f6396fd039aaa"]]');
INSERT INTO public.memos VALUES ('', 'topic fc650d74b4dcb83a', '6304e06c466d33e6');
INSERT INTO public.memos VALUES ('', 'receipts recorded 1', '[593,[]]');
INSERT INTO public.memos VALUES ('', 'receipts recorded 2', '[1378,["03c94563d0a1a099"]]');
INSERT INTO public.memos VALUES ('', 'receipts recorded 3', '[1829,["8963a53fb89785c4","bb679d2e1ed5d733","8aaeb4dd82da3926","0e4aff1ca3f1b513","c89ad8919c8c9364","59e22acdd03c4dc0","598dc1c06fdb794b","b4535165a0f32b89","ca6b77e825e4c9b0","568454dd36d3d1c7","02ec287c420caed9"]]');
INSERT INTO public.memos VALUES ('', 'topic 2db94826b6c8dbf0', 'bdbcf67ac7cb0cb6');
INSERT INTO public.memos VALUES ('', 'topic 396e8a51193a4b2e', 'cd4663a17d3b1a76');
INSERT INTO public.memos VALUES ('', 'topic 530d671f97d27b7a', '4e57948ec064eb0a');
INSERT INTO public.memos VALUES ('', 'topic 71932ef0b5d23abd', 'c794a2c4ebb83a5f');
INSERT INTO public.memos VALUES ('', 'topic 887887a2c3925c6a', '4e57948ec064eb0a');
INSERT INTO public.memos VALUES ('', 'topic b2efd3349e547c80', '5dcd0749084581cb');
INSERT INTO public.memos VALUES ('', 'topic c09bdb51629cebea', '72929c3e1289324b');
INSERT INTO public.memos VALUES ('', 'topic e0fb10ff8b705640', 'fea4725459d07bd0');
INSERT INTO public.memos VALUES ('', 'topic f5e9cbe61f8e97ad', '90ea5d6c30d77543');
INSERT INTO public.memos VALUES ('pump', 'p1', '{"version":"7.1","readings":{"counter 68e3d96":[6,"2025-06-02T10:00:00Z",true,"7.1",null,false,"",false,false]},"history":{"counter 68e3d96":[[4,"2025-06-01T10:00:00Z",true,"7.1",null,false,"",false,false],[6,"2025-06-02T10:00:00Z",true,"7.1",null,false,"",false,false]]},"online":true}');
INSERT INTO public.memos VALUES ('pump', 'p2', '{"version":"7.1","readings":{"uptime":[5000.0,"2025-06-02T10:00:00Z",true,"7.1",null,false,"",false,false]},"history":{"uptime":[[5000.0,"2025-06-02T10:00:00Z",true,"7.1",null,false,"",false,false]]},"online":true}');
INSERT INTO public.memos VALUES ('tasmota', 'plug', '{"online":false,"awaits_online":true}');
INSERT INTO public.meta VALUES ('timezone', 'Europe/Kyiv');
INSERT INTO public.meta VALUES ('corrected', '2025-06-10T12:00:00+00:00');
INSERT INTO public.mutes VALUES (1, 'valve', NULL, 'surge', '2025-06-10 05:00:00-07', '2025-07-10 05:00:00-07', 'known');
INSERT INTO public.notifications VALUES (1, 'summary 2025-04', 'json 1f8f6ee3', NULL, 'summary', 'Failures in 2025-04', 'Alerts firing: 1.
meter: 3, improving; next month about 5 (0 to 12); 92 % chance of missing its target.
radio 1.0: 11, steady; next month about 0 (0 to 1); <1 % chance of missing its target.
radio: 12, steady; next month about 1 (0 to 5).
valve 1: 11, steady; next month about 16 (11 to 23).
valve: 11, steady; next month about 16 (11 to 23).
meter 3.0: 3, improving; next month about 5 (0 to 12).
radio 2.0+eu/b: 1, steady; next month about 1 (0 to 5).
лічильник 0.9: 0, steady; next month about 1 (1 to 3).
лічильник: 0, steady; next month about 1 (1 to 3).
http://127.0.0.1:8080', '2025-05-20 05:00:00-07', 1, NULL, '2025-05-20 05:00:00-07', NULL);
INSERT INTO public.notifications VALUES (2, 'alert 1 firing', 'json 1f8f6ee3', 1, 'firing', '[FIRING] meter: target at risk', 'meter may miss its target of at most 0 failures a month in 2025-05: the chance is 92 %. The forecast is 5 failures (90 % range 0 to 12), with 0 so far.
Evidence: http://127.0.0.1:8080/failures?product=meter
Forecast: http://127.0.0.1:8080/release?product=meter', '2025-05-20 05:00:00-07', 1, NULL, '2025-05-20 05:00:00-07', NULL);
INSERT INTO public.notifications VALUES (3, 'summary 2025-05', 'json 1f8f6ee3', NULL, 'summary', 'Failures in 2025-05', 'Alerts firing: 3.
radio 1.0: 0, steady; next month about 22 (10 to 41); >99 % chance of missing its target.
valve: 44, steady; next month about 166 (101 to 231).
valve 2: 31, steady; next month about 156 (91 to 217).
valve 1: 13, steady; next month about 10 (5 to 18).
лічильник 0.9: 1, steady; next month about 1 (0 to 3).
лічильник: 1, steady; next month about 1 (0 to 3).
meter 3.0: 0, improving; next month about 2 (0 to 6).
meter: 0, improving; next month about 2 (0 to 6).
radio 2.0+eu/b: 0, steady; next month about 0 (0 to 0).
radio: 0, steady; next month about 25 (11 to 46).
http://127.0.0.1:8080', '2025-06-10 05:00:00-07', 1, '2025-06-10 05:00:00-07', NULL, 'the service answered 500');
INSERT INTO public.notifications VALUES (4, 'alert 1 resolved', 'json 1f8f6ee3', 1, 'resolved', '[RESOLVED] meter: target at risk', 'The alert for meter has ended. It last read: meter may miss its target of at most 0 failures a month in 2025-05: the chance is 92 %. The forecast is 5 failures (90 % range 0 to 12), with 0 so far.
Evidence: http://127.0.0.1:8080/failures?product=meter
Forecast: http://127.0.0.1:8080/release?product=meter', '2025-06-10 05:00:00-07', 1, '2025-06-10 05:00:00-07', NULL, 'the service answered 500');
INSERT INTO public.notifications VALUES (5, 'alert 2 firing', 'json 1f8f6ee3', 2, 'firing', '[FIRING] radio 1.0: target at risk', 'radio 1.0 has missed its target of at most 2 failures a month, with 5 so far in 2025-06. The forecast is 22 failures (90 % range 10 to 41).
Evidence: http://127.0.0.1:8080/failures?product=radio&version=1.0
Forecast: http://127.0.0.1:8080/release?product=radio&version=1.0', '2025-06-10 05:00:00-07', 1, '2025-06-10 05:00:00-07', NULL, 'the service answered 500');
INSERT INTO public.notifications VALUES (6, 'alert 3 firing', 'json 1f8f6ee3', 3, 'firing', '[FIRING] valve 2: stop the roll-out', 'Stop the roll-out of valve 2. Release 2 fails 92 times as often as 1 (8 to 1,135 times): 84 failures on 8 devices against less than 1 expected. 100 % of the extra failures are of the new kind leak: 84 since 2025-05-26.
Evidence: http://127.0.0.1:8080/rollouts?product=valve&version=2
Forecast: http://127.0.0.1:8080/release?product=valve&version=2', '2025-06-10 05:00:00-07', 0, '2025-06-10 05:00:00-07', NULL, NULL);
INSERT INTO public.nowcast_track_record VALUES (3, 'month', '2025-05-01', 2, 0.1644652996842688, 0, 1, 0);
INSERT INTO public.nowcast_track_record VALUES (4, 'month', '2025-05-01', 2, 1.2560208796101882, 0, 5, 0);
INSERT INTO public.nowcast_track_record VALUES (5, 'month', '2025-05-01', 2, 1.4204861792944565, 0, 5, 0);
INSERT INTO public.nowcast_track_record VALUES (6, 'month', '2025-05-01', 2, 16.18867620137964, 11, 23, 13);
INSERT INTO public.nowcast_track_record VALUES (7, 'month', '2025-05-01', 2, 16.18867620137964, 11, 23, 44);
INSERT INTO public.nowcast_track_record VALUES (8, 'month', '2025-05-01', 2, 1.477932422382061, 1, 3, 1);
INSERT INTO public.nowcast_track_record VALUES (9, 'month', '2025-05-01', 2, 1.477932422382061, 1, 3, 1);
INSERT INTO public.nowcast_track_record VALUES (10, 'month', '2025-06-01', 1, 52.31260968637369, 12, 126, NULL);
INSERT INTO public.nowcast_track_record VALUES (11, 'month', '2025-06-01', 1, 52.31260968637369, 12, 126, NULL);
INSERT INTO public.nowcast_track_record VALUES (3, 'month', '2025-06-01', 1, 21.50259651834919, 10, 41, NULL);
INSERT INTO public.nowcast_track_record VALUES (5, 'month', '2025-06-01', 1, 24.81588055630621, 11, 46, NULL);
INSERT INTO public.nowcast_track_record VALUES (12, 'month', '2025-06-01', 1, 14.787985544712418, 0, 49, NULL);
INSERT INTO public.nowcast_track_record VALUES (6, 'month', '2025-06-01', 1, 9.854599216587097, 5, 18, NULL);
INSERT INTO public.nowcast_track_record VALUES (13, 'month', '2025-06-01', 1, 156.22465452849715, 91, 217, NULL);
INSERT INTO public.nowcast_track_record VALUES (7, 'month', '2025-06-01', 1, 166.07925374508426, 101, 231, NULL);
INSERT INTO public.nowcast_track_record VALUES (8, 'month', '2025-06-01', 1, 0.7018123540087504, 0, 3, NULL);
INSERT INTO public.nowcast_track_record VALUES (9, 'month', '2025-06-01', 1, 0.7018123540087504, 0, 3, NULL);
INSERT INTO public.nowcasts VALUES (10, 1, '2025-06-01', 52.31260968637369, 12, 26, 43, 67, 126, 0, 13.954570501768512, 59, 0.8866544014639609);
INSERT INTO public.nowcasts VALUES (10, 2, '2025-07-01', 61.64151269071442, 11, 28, 49, 80, 158, 0.00042808881566066897, 11.84266848970379, 62, 0.9942179466244262);
INSERT INTO public.nowcasts VALUES (10, 3, '2025-08-01', 66.93909269589653, 12, 30, 52, 88, 174, 0.0004444937050600384, 10.905436130070973, 62, 1.0796627854176861);
INSERT INTO public.nowcasts VALUES (10, 4, '2025-09-01', 68.26596219226995, 11, 30, 54, 90, 176, 0.000509784832553801, 10.693469725717293, 60, 1.1377660365378326);
INSERT INTO public.nowcasts VALUES (10, 5, '2025-10-01', 73.22931868585957, 12, 32, 58, 98, 188, 0.000499342784735069, 9.968684853283518, 62, 1.1811180433203157);
INSERT INTO public.nowcasts VALUES (10, 6, '2025-11-01', 72.98670523034778, 12, 32, 58, 98, 186, 0.0005765539760758603, 10.001821533060063, 60, 1.216445087172463);
INSERT INTO public.nowcasts VALUES (11, 1, '2025-06-01', 52.31260968637369, 12, 26, 43, 67, 126, 0, 13.954570501768512, 59, 0.8866544014639609);
INSERT INTO public.nowcasts VALUES (11, 2, '2025-07-01', 61.64151269071442, 11, 28, 49, 80, 158, 0.00042808881566066897, 11.84266848970379, 62, 0.9942179466244262);
INSERT INTO public.nowcasts VALUES (11, 3, '2025-08-01', 66.93909269589653, 12, 30, 52, 88, 174, 0.0004444937050600384, 10.905436130070973, 62, 1.0796627854176861);
INSERT INTO public.nowcasts VALUES (11, 4, '2025-09-01', 68.26596219226995, 11, 30, 54, 90, 176, 0.000509784832553801, 10.693469725717293, 60, 1.1377660365378326);
INSERT INTO public.nowcasts VALUES (11, 5, '2025-10-01', 73.22931868585957, 12, 32, 58, 98, 188, 0.000499342784735069, 9.968684853283518, 62, 1.1811180433203157);
INSERT INTO public.nowcasts VALUES (11, 6, '2025-11-01', 72.98670523034778, 12, 32, 58, 98, 186, 0.0005765539760758603, 10.001821533060063, 60, 1.216445087172463);
INSERT INTO public.nowcasts VALUES (3, 1, '2025-06-01', 21.50259651834919, 10, 14, 19, 25, 41, 0, 33.94938836233365, 6.206896551724138, 3.4643072168451474);
INSERT INTO public.nowcasts VALUES (3, 2, '2025-07-01', 26.285892940537703, 0, 12, 22, 34, 70, 0.051741125768386374, 27.771550376902173, 6.413793103448276, 4.098338146642975);
INSERT INTO public.nowcasts VALUES (3, 3, '2025-08-01', 27.62569490852996, 0, 10, 21, 36, 81, 0.0690016061500911, 26.424674652241908, 6.413793103448276, 4.3072320018675745);
INSERT INTO public.nowcasts VALUES (3, 4, '2025-09-01', 26.74373666648689, 0, 8, 20, 35, 81, 0.08847819855006261, 27.2961108278776, 6.206896551724138, 4.308713129600665);
INSERT INTO public.nowcasts VALUES (3, 5, '2025-10-01', 27.229429201336433, 0, 6, 20, 37, 85, 0.10646933656329434, 26.80922888990164, 6.413793103448276, 4.245448638918046);
INSERT INTO public.nowcasts VALUES (3, 6, '2025-11-01', 25.779513949348996, 0, 4, 18, 36, 83, 0.1284353554590304, 28.317058321358868, 6.206896551724138, 4.153366136284005);
INSERT INTO public.nowcasts VALUES (4, 1, '2025-06-01', 1.6347065717852312e-13, 0, 0, 0, 0, 0, 0.9999999999998365, NULL, 0, NULL);
INSERT INTO public.nowcasts VALUES (4, 2, '2025-07-01', 2.370253774288868e-13, 0, 0, 0, 0, 0, 0.9999999999997629, NULL, 0, NULL);
INSERT INTO public.nowcasts VALUES (4, 3, '2025-08-01', 3.0627191302411723e-13, 0, 0, 0, 0, 0, 0.9999999999996938, NULL, 0, NULL);
INSERT INTO public.nowcasts VALUES (4, 4, '2025-09-01', 3.6754881144186586e-13, 0, 0, 0, 0, 0, 0.9999999999996325, NULL, 0, NULL);
INSERT INTO public.nowcasts VALUES (4, 5, '2025-10-01', 4.216245013770293e-13, 0, 0, 0, 0, 0, 0.9999999999995783, NULL, 0, NULL);
INSERT INTO public.nowcasts VALUES (4, 6, '2025-11-01', 4.713781502544236e-13, 0, 0, 0, 0, 0, 0.9999999999995288, NULL, 0, NULL);
INSERT INTO public.nowcasts VALUES (5, 1, '2025-06-01', 24.81588055630621, 11, 17, 22, 29, 46, 0, 29.416647067737937, 6.206896551724138, 3.998114089627112);
INSERT INTO public.nowcasts VALUES (5, 2, '2025-07-01', 30.24956115511809, 2, 14, 25, 39, 77, 0.017223112752264985, 24.13258150280594, 6.413793103448276, 4.716329427410885);
INSERT INTO public.nowcasts VALUES (5, 3, '2025-08-01', 32.010471700435, 2, 13, 25, 42, 88, 0.022500979173033314, 22.805037265042234, 6.413793103448276, 4.990879996304382);
INSERT INTO public.nowcasts VALUES (5, 4, '2025-09-01', 31.280336539503544, 1, 11, 24, 41, 89, 0.028871648849598957, 23.337344822939873, 6.206896551724138, 5.039609775808905);
INSERT INTO public.nowcasts VALUES (5, 5, '2025-10-01', 32.10322160043787, 1, 10, 24, 43, 93, 0.03405443484047348, 22.739150889144508, 6.413793103448276, 5.005341002218808);
INSERT INTO public.nowcasts VALUES (5, 6, '2025-11-01', 30.682045666357226, 1, 9, 23, 42, 91, 0.04133957625936942, 23.79241618822186, 6.206896551724138, 4.943218468468664);
INSERT INTO public.nowcasts VALUES (12, 1, '2025-06-01', 14.787985544712418, 0, 3, 9, 21, 49, 0.10628004769006964, 34.55507840841194, 21, 0.7041897878434484);
INSERT INTO public.nowcasts VALUES (12, 2, '2025-07-01', 25.613311463696263, 0, 6, 18, 37, 78, 0.05898842776923896, 28.500805178381004, 31, 0.8262358536676214);
INSERT INTO public.nowcasts VALUES (12, 3, '2025-08-01', 27.90287763522838, 0, 7, 20, 41, 82, 0.05813864922443633, 26.162176157714605, 31, 0.9000928269428509);
INSERT INTO public.nowcasts VALUES (12, 4, '2025-09-01', 28.520255249432857, 1, 8, 21, 42, 81, 0.04922248637177899, 25.595843852572692, 30, 0.9506751749810952);
INSERT INTO public.nowcasts VALUES (12, 5, '2025-10-01', 30.617800097228326, 0, 8, 23, 45, 86, 0.05019550490464896, 23.842340000974897, 31, 0.9876709708783331);
INSERT INTO public.nowcasts VALUES (12, 6, '2025-11-01', 30.56019625579409, 1, 9, 24, 45, 84, 0.04810209610798858, 23.88728115126535, 30, 1.0186732085264696);
INSERT INTO public.nowcasts VALUES (6, 1, '2025-06-01', 9.854599216587097, 5, 7, 9, 11, 18, 0, 74.07708664308501, 210, 0.046926662936129036);
INSERT INTO public.nowcasts VALUES (6, 2, '2025-07-01', 9.155163672175668, 2, 5, 7, 12, 23, 0.019115221532679017, 79.73642265059802, 217, 0.042189694341823354);
INSERT INTO public.nowcasts VALUES (6, 3, '2025-08-01', 9.349038060838438, 1, 4, 7, 12, 25, 0.03469139073594933, 78.08289957207985, 217, 0.0430831247043246);
INSERT INTO public.nowcasts VALUES (6, 4, '2025-09-01', 9.003613717757752, 0, 4, 7, 12, 25, 0.05761581552541089, 81.07855610911285, 210, 0.04287435103694168);
INSERT INTO public.nowcasts VALUES (6, 5, '2025-10-01', 9.032623333188088, 0, 3, 7, 12, 27, 0.0816915717174268, 80.81816024784293, 217, 0.041624992318839114);
INSERT INTO public.nowcasts VALUES (6, 6, '2025-11-01', 8.464732296730526, 0, 2, 6, 11, 26, 0.11379885084183435, 86.24017563815455, 210, 0.040308249032050124);
INSERT INTO public.nowcasts VALUES (13, 1, '2025-06-01', 156.22465452849715, 91, 136, 155, 175, 217, 0, 4.672757972825855, 240, 0.6509360605354048);
INSERT INTO public.nowcasts VALUES (13, 2, '2025-07-01', 163.92254759667114, 71, 128, 158, 192, 279, 0.0016227787830973741, 4.453322686249079, 248, 0.6609780145027062);
INSERT INTO public.nowcasts VALUES (13, 3, '2025-08-01', 172.1913226298647, 76, 129, 161, 202, 314, 0.0014110047102779773, 4.239470310412666, 248, 0.6943198493139705);
INSERT INTO public.nowcasts VALUES (13, 4, '2025-09-01', 173.9322538381054, 75, 125, 160, 206, 331, 0.0012936358847170251, 4.197036397168047, 240, 0.7247177243254391);
INSERT INTO public.nowcasts VALUES (13, 5, '2025-10-01', 186.4068589489932, 78, 130, 169, 223, 363, 0.0011370420025909752, 3.9161649100033977, 248, 0.7516405602781984);
INSERT INTO public.nowcasts VALUES (13, 6, '2025-11-01', 186.93472754434123, 76, 127, 167, 226, 372, 0.0010657385064034605, 3.9051063951016953, 240, 0.7788946981014218);
INSERT INTO public.nowcasts VALUES (7, 1, '2025-06-01', 166.07925374508426, 101, 144, 164, 187, 231, 0, 4.395491812122904, 450, 0.36906500832240946);
INSERT INTO public.nowcasts VALUES (7, 2, '2025-07-01', 173.07771126884683, 77, 135, 166, 204, 292, 0.0009167696132435714, 4.217758570114606, 465, 0.3722101317609609);
INSERT INTO public.nowcasts VALUES (7, 3, '2025-08-01', 181.54036069070312, 81, 135, 170, 214, 327, 0.0008080079269004481, 4.021144373750184, 465, 0.3904093778294691);
INSERT INTO public.nowcasts VALUES (7, 4, '2025-09-01', 182.93586755586313, 79, 131, 169, 218, 344, 0.0007659837002185998, 3.9904695003404944, 450, 0.4065241501241403);
INSERT INTO public.nowcasts VALUES (7, 5, '2025-10-01', 195.4394822821813, 81, 136, 178, 235, 377, 0.0006963030246501848, 3.735171580868212, 465, 0.42029996189716406);
INSERT INTO public.nowcasts VALUES (7, 6, '2025-11-01', 195.39945984107177, 78, 132, 176, 237, 386, 0.0006835056077628452, 3.7359366325461996, 450, 0.4342210218690484);
INSERT INTO public.nowcasts VALUES (8, 1, '2025-06-01', 0.7018123540087504, 0, 0, 0, 1, 3, 0.6092664458663424, 1040.164077805473, NULL, NULL);
INSERT INTO public.nowcasts VALUES (8, 2, '2025-07-01', 1.2197137728360992, 0, 0, 1, 2, 5, 0.47773256651900603, 598.5010715281107, NULL, NULL);
INSERT INTO public.nowcasts VALUES (8, 3, '2025-08-01', 1.3512357430415194, 0, 0, 1, 2, 5, 0.4567085366544988, 540.2462181446078, NULL, NULL);
INSERT INTO public.nowcasts VALUES (8, 4, '2025-09-01', 1.3917795290194859, 0, 0, 1, 2, 5, 0.45380345765591135, 524.5083612591197, NULL, NULL);
INSERT INTO public.nowcasts VALUES (8, 5, '2025-10-01', 1.4367949910910807, 0, 0, 1, 2, 6, 0.4495930187915927, 508.0752678888788, NULL, NULL);
INSERT INTO public.nowcasts VALUES (8, 6, '2025-11-01', 1.424718825523473, 0, 0, 1, 2, 6, 0.45657192839474914, 512.381802586052, NULL, NULL);
INSERT INTO public.nowcasts VALUES (9, 1, '2025-06-01', 0.7018123540087504, 0, 0, 0, 1, 3, 0.6092664458663424, 1040.164077805473, NULL, NULL);
INSERT INTO public.nowcasts VALUES (9, 2, '2025-07-01', 1.2197137728360992, 0, 0, 1, 2, 5, 0.47773256651900603, 598.5010715281107, NULL, NULL);
INSERT INTO public.nowcasts VALUES (9, 3, '2025-08-01', 1.3512357430415194, 0, 0, 1, 2, 5, 0.4567085366544988, 540.2462181446078, NULL, NULL);
INSERT INTO public.nowcasts VALUES (9, 4, '2025-09-01', 1.3917795290194859, 0, 0, 1, 2, 5, 0.45380345765591135, 524.5083612591197, NULL, NULL);
INSERT INTO public.nowcasts VALUES (9, 5, '2025-10-01', 1.4367949910910807, 0, 0, 1, 2, 6, 0.4495930187915927, 508.0752678888788, NULL, NULL);
INSERT INTO public.nowcasts VALUES (9, 6, '2025-11-01', 1.424718825523473, 0, 0, 1, 2, 6, 0.45657192839474914, 512.381802586052, NULL, NULL);
INSERT INTO public.points VALUES (1, '2024-09-01', 19, 900, 0.021111111111111112);
INSERT INTO public.points VALUES (1, '2024-10-01', 14, 930, 0.015053763440860216);
INSERT INTO public.points VALUES (1, '2024-11-01', 13, 900, 0.014444444444444444);
INSERT INTO public.points VALUES (1, '2024-12-01', 9, 930, 0.00967741935483871);
INSERT INTO public.points VALUES (1, '2025-01-01', 8, 930, 0.008602150537634409);
INSERT INTO public.points VALUES (1, '2025-02-01', 5, 840, 0.005952380952380952);
INSERT INTO public.points VALUES (1, '2025-03-01', 6, 930, 0.0064516129032258064);
INSERT INTO public.points VALUES (1, '2025-04-01', 3, 900, 0.0033333333333333335);
INSERT INTO public.points VALUES (1, '2025-05-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (2, '2024-09-01', 19, 900, 0.021111111111111112);
INSERT INTO public.points VALUES (2, '2024-10-01', 14, 930, 0.015053763440860216);
INSERT INTO public.points VALUES (2, '2024-11-01', 13, 900, 0.014444444444444444);
INSERT INTO public.points VALUES (2, '2024-12-01', 9, 930, 0.00967741935483871);
INSERT INTO public.points VALUES (2, '2025-01-01', 8, 930, 0.008602150537634409);
INSERT INTO public.points VALUES (2, '2025-02-01', 5, 840, 0.005952380952380952);
INSERT INTO public.points VALUES (2, '2025-03-01', 6, 930, 0.0064516129032258064);
INSERT INTO public.points VALUES (2, '2025-04-01', 3, 900, 0.0033333333333333335);
INSERT INTO public.points VALUES (2, '2025-05-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (3, '2025-01-01', 1, 6, 0.16666666666666666);
INSERT INTO public.points VALUES (3, '2025-02-01', 6, 6, 1);
INSERT INTO public.points VALUES (3, '2025-03-01', 7, 6, 1.1666666666666667);
INSERT INTO public.points VALUES (3, '2025-04-01', 11, 6, 1.8333333333333333);
INSERT INTO public.points VALUES (3, '2025-05-01', 0, 6, 0);
INSERT INTO public.points VALUES (4, '2025-03-01', 0, 1, 0);
INSERT INTO public.points VALUES (4, '2025-04-01', 1, 1, 1);
INSERT INTO public.points VALUES (4, '2025-05-01', 0, 1, 0);
INSERT INTO public.points VALUES (5, '2025-01-01', 1, 6, 0.16666666666666666);
INSERT INTO public.points VALUES (5, '2025-02-01', 6, 6, 1);
INSERT INTO public.points VALUES (5, '2025-03-01', 7, 7, 1);
INSERT INTO public.points VALUES (5, '2025-04-01', 12, 7, 1.7142857142857142);
INSERT INTO public.points VALUES (5, '2025-05-01', 0, 7, 0);
INSERT INTO public.points VALUES (6, '2025-03-01', 17, 465, 0.03655913978494624);
INSERT INTO public.points VALUES (6, '2025-04-01', 10, 450, 0.022222222222222223);
INSERT INTO public.points VALUES (6, '2025-05-01', 13, 417, 0.03117505995203837);
INSERT INTO public.points VALUES (13, '2025-05-01', 31, 48, NULL);
INSERT INTO public.points VALUES (7, '2025-03-01', 17, 465, 0.03655913978494624);
INSERT INTO public.points VALUES (7, '2025-04-01', 10, 450, 0.022222222222222223);
INSERT INTO public.points VALUES (7, '2025-05-01', 44, 465, 0.09462365591397849);
INSERT INTO public.points VALUES (8, '2025-03-01', 2, NULL, NULL);
INSERT INTO public.points VALUES (8, '2025-04-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (8, '2025-05-01', 1, NULL, NULL);
INSERT INTO public.points VALUES (9, '2025-03-01', 2, NULL, NULL);
INSERT INTO public.points VALUES (9, '2025-04-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (9, '2025-05-01', 1, NULL, NULL);
INSERT INTO public.rejection_days VALUES ('2025-01-20', 'not-json', 1);
INSERT INTO public.rejection_days VALUES ('2025-05-20', 'not-json', 1);
INSERT INTO public.rejection_days VALUES ('2025-06-10', 'bad-time', 1);
INSERT INTO public.rejection_days VALUES ('2025-06-10', 'bad-attribute', 1);
INSERT INTO public.rejection_days VALUES ('2025-06-10', 'not-json', 1);
INSERT INTO public.rejections VALUES (2, '2025-05-20 05:00:00-07', 'failcast/radio/d1/failure', '\xfe0020676172626c6564', 'not-json', 'expecting value at character 1');
INSERT INTO public.rejections VALUES (3, '2025-06-10 05:00:00-07', 'failcast/radio/d8/failure', '\x7b2274696d65223a202230332f30342f32303235227d', 'bad-time', 'time is ''03/04/2025''; write it like 2026-03-04T10:00:00Z, or as epoch seconds');
INSERT INTO public.rejections VALUES (4, '2025-06-10 05:00:00-07', 'failcast/valve/v1/heartbeat', '\x7b2274696d65223a22323032352d30362d30395430393a30303a30305a222c2276657273696f6e223a2232222c2261747472696275746573223a7b226e6f7465223a22787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878227d7d', 'bad-attribute', 'the attribute ''note'' is longer than 128 characters; the rest of the report was stored');
INSERT INTO public.rejections VALUES (5, '2025-06-10 05:00:00-07', 'failcast/radio/d1/failure', '\xfe0020676172626c6564', 'not-json', 'expecting value at character 1');
INSERT INTO public.release_days VALUES (1, '2025-01-15', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-01-01', 0, 0, 0, 6, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-01', 1, 4, 0, 6, 1, 1, 2592000);
INSERT INTO public.release_days VALUES (1, '2025-02-01', 0, 0, 0, 6, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-01', 0, 0, 0, 6, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-01', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (2, '2025-03-02', 0, 0, 0, 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-02', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-03', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-04', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-05', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-06', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-07', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-08', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-09', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-10', 2, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-11', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-12', 2, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-13', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-14', 2, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-15', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-16', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-17', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-18', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-19', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-20', 2, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-21', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-22', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-23', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-24', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-25', 2, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-26', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-27', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-28', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-29', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-30', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-03-31', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-01', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (2, '2025-04-02', 0, 0, 0, 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-02', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-05-01', 0, 0, 0, 6, 0, 0, 0);
INSERT INTO public.release_days VALUES (2, '2025-05-02', 0, 0, 0, 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-10', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-13', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-16', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-19', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-22', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-25', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-05', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-11', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-14', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-17', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-20', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-23', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-26', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (2, '2025-04-09', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-12', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-15', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-18', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-21', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-24', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-27', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-03', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-04', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-05', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-06', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-07', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-08', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-09', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-10', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-11', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-12', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-13', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-14', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-15', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-16', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-17', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-18', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-19', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-20', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-21', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-22', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-23', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-24', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-25', 2, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-26', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-27', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-28', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-29', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-04-30', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-01', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-02', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-03', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-04', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-05', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-06', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-07', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-08', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-09', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-10', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-11', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-12', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-13', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-14', 2, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-15', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-16', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-17', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-18', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-19', 1, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (5, '2025-03-04', 0, 0, 2, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (5, '2025-05-01', 0, 0, 1, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-20', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-06-01', 0, 2, 0, 6, 1, 1, 738001);
INSERT INTO public.release_days VALUES (3, '2025-05-21', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-22', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-23', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-24', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-25', 0, 0, 0, 15, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-05-26', 5, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-26', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-05-27', 5, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-27', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-05-28', 5, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-28', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-05-29', 5, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-29', 1, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-05-30', 4, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-30', 1, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-05-31', 7, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-05-31', 1, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-01', 7, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-01', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (8, '2025-06-01', 0, 0, 0, 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-02', 5, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-02', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (8, '2025-06-02', 2, 0, 0, 2, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-03', 6, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-03', 1, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-04', 6, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-04', 1, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-05', 6, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-05', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-06', 6, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-06', 1, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-07', 4, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-07', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-08', 8, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-08', 1, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-09', 5, 0, 0, 8, 0, 0, 0);
INSERT INTO public.release_days VALUES (3, '2025-06-09', 0, 0, 0, 7, 0, 0, 0);
INSERT INTO public.release_days VALUES (9, '2025-06-10', 0, 0, 0, 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-06-02', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-06-03', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-06-10', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_days VALUES (7, '2025-06-10', 1, 0, 0, 0, 0, 0, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-01-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-02-01', 'watchdog', 6, 0);
INSERT INTO public.release_kinds VALUES (3, '2025-03-01', 'stuck', 17, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-03-01', 'assert', 1, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-03-01', 'watchdog', 6, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-04-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (2, '2025-04-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-04-01', 'watchdog', 6, 0);
INSERT INTO public.release_kinds VALUES (3, '2025-04-01', 'stuck', 10, 0);
INSERT INTO public.release_kinds VALUES (3, '2025-05-01', 'stuck', 13, 0);
INSERT INTO public.release_kinds VALUES (5, '2025-03-01', 'watchdog', 0, 2);
INSERT INTO public.release_kinds VALUES (5, '2025-05-01', 'o''clock', 0, 1);
INSERT INTO public.release_kinds VALUES (6, '2025-05-01', 'leak', 31, 0);
INSERT INTO public.release_kinds VALUES (6, '2025-06-01', 'leak', 53, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-06-01', 'no id', 1, 0);
INSERT INTO public.release_kinds VALUES (8, '2025-06-01', 'crash', 2, 0);
INSERT INTO public.release_kinds VALUES (3, '2025-06-01', 'stuck', 4, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-06-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-06-01', 'neither id nor time', 1, 0);
INSERT INTO public.release_kinds VALUES (7, '2025-06-01', '', 1, 0);
INSERT INTO public.releases VALUES (1, 'radio', '1.0');
INSERT INTO public.releases VALUES (2, 'radio', '2.0+eu/b');
INSERT INTO public.releases VALUES (3, 'valve', '1');
INSERT INTO public.releases VALUES (4, 'meter', '3.0');
INSERT INTO public.releases VALUES (5, 'лічильник', '0.9');
INSERT INTO public.releases VALUES (6, 'valve', '2');
INSERT INTO public.releases VALUES (7, 'radio', '');
INSERT INTO public.releases VALUES (8, 'pump', '7.1');
INSERT INTO public.releases VALUES (9, 'tasmota', '');
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 19, 0, 6);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 23, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 26, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 29, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 32, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 35, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 38, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 49, 1, 6);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 55, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 58, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 61, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 64, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 67, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 70, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 76, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 80, 0, 6);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 84, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 87, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-05-20', 90, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-06-10', 0, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-06-10', 7, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-06-10', 8, 1, 0);
INSERT INTO public.report_delays VALUES (1, '2025-06-10', 9, 0, 6);
INSERT INTO public.report_delays VALUES (2, '2025-05-20', 18, 0, 1);
INSERT INTO public.report_delays VALUES (2, '2025-05-20', 41, 1, 0);
INSERT INTO public.report_delays VALUES (2, '2025-05-20', 48, 0, 1);
INSERT INTO public.report_delays VALUES (2, '2025-05-20', 79, 0, 1);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 1, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 2, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 3, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 4, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 5, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 6, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 7, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 8, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 9, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 10, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 11, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 12, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 13, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 14, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 15, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 16, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 17, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 18, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 19, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 20, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 21, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 22, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 23, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 24, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 25, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 26, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 27, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 28, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 29, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 30, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 31, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 32, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 33, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 34, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 35, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 36, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 37, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 38, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 39, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 40, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 41, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 42, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 43, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 44, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 45, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 46, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 47, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 48, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 49, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 50, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 51, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 52, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 53, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 54, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 55, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 56, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 57, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 58, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 59, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 60, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 61, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 62, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 63, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 64, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 65, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 66, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 67, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 68, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 69, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 70, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 71, 2, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 72, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 73, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 74, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 75, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 76, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 77, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 78, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 79, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-05-20', 80, 1, 16);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 1, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 2, 1, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 3, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 4, 1, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 5, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 6, 1, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 7, 1, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 8, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 9, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 10, 1, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 11, 1, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 12, 1, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 13, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 14, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 15, 0, 8);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 16, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 17, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 18, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 19, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 20, 0, 16);
INSERT INTO public.report_delays VALUES (3, '2025-06-10', 21, 0, 16);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 1, 5, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 2, 8, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 3, 4, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 4, 6, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 5, 6, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 6, 6, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 7, 6, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 8, 5, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 9, 7, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 10, 7, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 11, 4, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 12, 5, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 13, 5, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 14, 5, 8);
INSERT INTO public.report_delays VALUES (6, '2025-06-10', 15, 5, 8);
INSERT INTO public.report_delays VALUES (7, '2025-06-10', 0, 1, 0);
INSERT INTO public.report_delays VALUES (8, '2025-06-10', 8, 2, 2);
INSERT INTO public.report_delays VALUES (8, '2025-06-10', 9, 0, 1);
INSERT INTO public.report_delays VALUES (9, '2025-06-10', 0, 0, 1);
INSERT INTO public.revisions VALUES ('radio', 6174360542903042);
INSERT INTO public.revisions VALUES ('valve', 230629675356223);
INSERT INTO public.revisions VALUES ('meter', 1110530754946753);
INSERT INTO public.revisions VALUES ('лічильник', 3113578592989497);
INSERT INTO public.revisions VALUES ('pump', 8002591986842826);
INSERT INTO public.revisions VALUES ('tasmota', 7400790327404035);
INSERT INTO public.rollouts VALUES ('radio', '2.0+eu/b', '2d00ccc47bf430237ca6b1de6b430104', '{"verdict":"wait","baseline":"1.0","ratio":0.0,"low":0.0,"high":51.400331880744304,"reason":"Too few devices run 2.0+eu/b to judge it by: it needs at least 3; assuming that its devices are like the others and that only the days with a heartbeat were days in service.","cause":null,"lacks":null,"since":"2025-03-02","through":"2025-06-09","settled":false,"devices":1,"device_days":3,"failures":1,"silent":0,"rate":{"value":0.0,"low":0.0,"high":998.5774245179964},"baseline_rate":{"value":52.39194656663289,"low":5.948273253521787,"high":461.46435243467283},"outlier_devices":[],"outlier_site":null,"outlier_days":[],"days_needed":null,"devices_needed":2}', '1.0', 'wait', 'Too few devices run 2.0+eu/b to judge it by: it needs at least 3; assuming that its devices are like the others and that only the days with a heartbeat were days in service.', NULL, NULL, '2025-03-02', '2025-06-09', false, 1, 3, 1, 0, 0, 0, 51.400331880744304, 0, 0, 998.5774245179964, 52.39194656663289, 5.948273253521787, 461.46435243467283, NULL, 2);
INSERT INTO public.rollouts VALUES ('valve', '2', '434c70a352f6f9b471bcb35f4163dd3e', '{"verdict":"stop","baseline":"1","ratio":91.72202974237005,"low":8.049927493071907,"high":1135.3270272449006,"reason":"Release 2 fails 92 times as often as 1 (8 to 1,135 times): 84 failures on 8 devices against less than 1 expected.","cause":"failures","lacks":null,"since":"2025-05-26","through":"2025-06-09","settled":false,"devices":8,"device_days":120,"failures":84,"silent":0,"rate":{"value":700.0,"low":579.285042032759,"high":839.2640619442897},"baseline_rate":{"value":7.6317543556919105,"low":2.9351587499294203,"high":19.843449539832555},"outlier_devices":[],"outlier_site":null,"outlier_days":[],"days_needed":null,"devices_needed":null}', '1', 'stop', 'Release 2 fails 92 times as often as 1 (8 to 1,135 times): 84 failures on 8 devices against less than 1 expected.', 'failures', NULL, '2025-05-26', '2025-06-09', false, 8, 120, 84, 0, 91.72202974237005, 8.049927493071907, 1135.3270272449006, 700, 579.285042032759, 839.2640619442897, 7.6317543556919105, 2.9351587499294203, 19.843449539832555, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-02', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-03', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-04', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-05', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-06', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-07', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-08', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-09', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (10, '2025-06-10', 2, 4, 14, 38);
INSERT INTO public.running_days VALUES (10, '2025-06-11', NULL, 5, 15, 43);
INSERT INTO public.running_days VALUES (10, '2025-06-12', NULL, 5, 17, 47);
INSERT INTO public.running_days VALUES (10, '2025-06-13', NULL, 6, 18, 52);
INSERT INTO public.running_days VALUES (10, '2025-06-14', NULL, 6, 20, 56);
INSERT INTO public.running_days VALUES (10, '2025-06-15', NULL, 6, 21, 60);
INSERT INTO public.running_days VALUES (10, '2025-06-16', NULL, 7, 22, 65);
INSERT INTO public.running_days VALUES (10, '2025-06-17', NULL, 7, 24, 69);
INSERT INTO public.running_days VALUES (10, '2025-06-18', NULL, 7, 25, 73);
INSERT INTO public.running_days VALUES (10, '2025-06-19', NULL, 8, 27, 78);
INSERT INTO public.running_days VALUES (10, '2025-06-20', NULL, 8, 28, 82);
INSERT INTO public.running_days VALUES (10, '2025-06-21', NULL, 9, 30, 87);
INSERT INTO public.running_days VALUES (10, '2025-06-22', NULL, 9, 31, 91);
INSERT INTO public.running_days VALUES (10, '2025-06-23', NULL, 9, 33, 95);
INSERT INTO public.running_days VALUES (10, '2025-06-24', NULL, 10, 34, 100);
INSERT INTO public.running_days VALUES (10, '2025-06-25', NULL, 10, 36, 104);
INSERT INTO public.running_days VALUES (10, '2025-06-26', NULL, 10, 37, 108);
INSERT INTO public.running_days VALUES (10, '2025-06-27', NULL, 11, 39, 113);
INSERT INTO public.running_days VALUES (10, '2025-06-28', NULL, 11, 40, 117);
INSERT INTO public.running_days VALUES (10, '2025-06-29', NULL, 12, 42, 122);
INSERT INTO public.running_days VALUES (10, '2025-06-30', NULL, 12, 43, 126);
INSERT INTO public.running_days VALUES (11, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-02', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-03', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-04', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-05', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-06', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-07', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-08', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-09', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (11, '2025-06-10', 2, 4, 14, 38);
INSERT INTO public.running_days VALUES (11, '2025-06-11', NULL, 5, 15, 43);
INSERT INTO public.running_days VALUES (11, '2025-06-12', NULL, 5, 17, 47);
INSERT INTO public.running_days VALUES (11, '2025-06-13', NULL, 6, 18, 52);
INSERT INTO public.running_days VALUES (11, '2025-06-14', NULL, 6, 20, 56);
INSERT INTO public.running_days VALUES (11, '2025-06-15', NULL, 6, 21, 60);
INSERT INTO public.running_days VALUES (11, '2025-06-16', NULL, 7, 22, 65);
INSERT INTO public.running_days VALUES (11, '2025-06-17', NULL, 7, 24, 69);
INSERT INTO public.running_days VALUES (11, '2025-06-18', NULL, 7, 25, 73);
INSERT INTO public.running_days VALUES (11, '2025-06-19', NULL, 8, 27, 78);
INSERT INTO public.running_days VALUES (11, '2025-06-20', NULL, 8, 28, 82);
INSERT INTO public.running_days VALUES (11, '2025-06-21', NULL, 9, 30, 87);
INSERT INTO public.running_days VALUES (11, '2025-06-22', NULL, 9, 31, 91);
INSERT INTO public.running_days VALUES (11, '2025-06-23', NULL, 9, 33, 95);
INSERT INTO public.running_days VALUES (11, '2025-06-24', NULL, 10, 34, 100);
INSERT INTO public.running_days VALUES (11, '2025-06-25', NULL, 10, 36, 104);
INSERT INTO public.running_days VALUES (11, '2025-06-26', NULL, 10, 37, 108);
INSERT INTO public.running_days VALUES (11, '2025-06-27', NULL, 11, 39, 113);
INSERT INTO public.running_days VALUES (11, '2025-06-28', NULL, 11, 40, 117);
INSERT INTO public.running_days VALUES (11, '2025-06-29', NULL, 12, 42, 122);
INSERT INTO public.running_days VALUES (11, '2025-06-30', NULL, 12, 43, 126);
INSERT INTO public.running_days VALUES (3, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-02', 1, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-03', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-04', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-05', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-06', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-07', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-08', 4, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-09', 4, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (3, '2025-06-10', 5, 5, 5, 7);
INSERT INTO public.running_days VALUES (3, '2025-06-11', NULL, 5, 6, 9);
INSERT INTO public.running_days VALUES (3, '2025-06-12', NULL, 5, 7, 11);
INSERT INTO public.running_days VALUES (3, '2025-06-13', NULL, 5, 7, 12);
INSERT INTO public.running_days VALUES (3, '2025-06-14', NULL, 6, 8, 14);
INSERT INTO public.running_days VALUES (3, '2025-06-15', NULL, 6, 9, 16);
INSERT INTO public.running_days VALUES (3, '2025-06-16', NULL, 6, 9, 17);
INSERT INTO public.running_days VALUES (3, '2025-06-17', NULL, 7, 10, 19);
INSERT INTO public.running_days VALUES (3, '2025-06-18', NULL, 7, 11, 21);
INSERT INTO public.running_days VALUES (3, '2025-06-19', NULL, 7, 12, 23);
INSERT INTO public.running_days VALUES (3, '2025-06-20', NULL, 7, 12, 24);
INSERT INTO public.running_days VALUES (3, '2025-06-21', NULL, 8, 13, 26);
INSERT INTO public.running_days VALUES (3, '2025-06-22', NULL, 8, 14, 28);
INSERT INTO public.running_days VALUES (3, '2025-06-23', NULL, 8, 14, 29);
INSERT INTO public.running_days VALUES (3, '2025-06-24', NULL, 8, 15, 31);
INSERT INTO public.running_days VALUES (3, '2025-06-25', NULL, 9, 16, 33);
INSERT INTO public.running_days VALUES (3, '2025-06-26', NULL, 9, 16, 34);
INSERT INTO public.running_days VALUES (3, '2025-06-27', NULL, 9, 17, 36);
INSERT INTO public.running_days VALUES (3, '2025-06-28', NULL, 9, 18, 38);
INSERT INTO public.running_days VALUES (3, '2025-06-29', NULL, 10, 18, 39);
INSERT INTO public.running_days VALUES (3, '2025-06-30', NULL, 10, 19, 41);
INSERT INTO public.running_days VALUES (4, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-02', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-03', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-04', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-05', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-06', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-07', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-08', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-09', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (4, '2025-06-10', 0, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-11', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-12', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-13', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-14', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-15', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-16', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-17', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-18', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-19', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-20', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-21', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-22', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-23', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-24', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-25', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-26', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-27', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-28', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-29', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (4, '2025-06-30', NULL, 0, 0, 0);
INSERT INTO public.running_days VALUES (5, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-02', 1, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-03', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-04', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-05', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-06', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-07', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-08', 4, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-09', 4, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (5, '2025-06-10', 6, 6, 6, 8);
INSERT INTO public.running_days VALUES (5, '2025-06-11', NULL, 6, 7, 10);
INSERT INTO public.running_days VALUES (5, '2025-06-12', NULL, 6, 8, 12);
INSERT INTO public.running_days VALUES (5, '2025-06-13', NULL, 6, 9, 14);
INSERT INTO public.running_days VALUES (5, '2025-06-14', NULL, 7, 10, 16);
INSERT INTO public.running_days VALUES (5, '2025-06-15', NULL, 7, 10, 18);
INSERT INTO public.running_days VALUES (5, '2025-06-16', NULL, 7, 11, 20);
INSERT INTO public.running_days VALUES (5, '2025-06-17', NULL, 7, 12, 22);
INSERT INTO public.running_days VALUES (5, '2025-06-18', NULL, 8, 13, 24);
INSERT INTO public.running_days VALUES (5, '2025-06-19', NULL, 8, 13, 25);
INSERT INTO public.running_days VALUES (5, '2025-06-20', NULL, 8, 14, 27);
INSERT INTO public.running_days VALUES (5, '2025-06-21', NULL, 9, 15, 29);
INSERT INTO public.running_days VALUES (5, '2025-06-22', NULL, 9, 16, 31);
INSERT INTO public.running_days VALUES (5, '2025-06-23', NULL, 9, 17, 33);
INSERT INTO public.running_days VALUES (5, '2025-06-24', NULL, 9, 17, 35);
INSERT INTO public.running_days VALUES (5, '2025-06-25', NULL, 10, 18, 37);
INSERT INTO public.running_days VALUES (5, '2025-06-26', NULL, 10, 19, 39);
INSERT INTO public.running_days VALUES (5, '2025-06-27', NULL, 10, 20, 40);
INSERT INTO public.running_days VALUES (5, '2025-06-28', NULL, 10, 20, 42);
INSERT INTO public.running_days VALUES (5, '2025-06-29', NULL, 11, 21, 44);
INSERT INTO public.running_days VALUES (5, '2025-06-30', NULL, 11, 22, 46);
INSERT INTO public.running_days VALUES (12, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-02', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-03', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-04', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-05', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-06', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-07', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-08', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-09', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (12, '2025-06-10', 0, 0, 0, 2);
INSERT INTO public.running_days VALUES (12, '2025-06-11', NULL, 0, 1, 4);
INSERT INTO public.running_days VALUES (12, '2025-06-12', NULL, 0, 1, 7);
INSERT INTO public.running_days VALUES (12, '2025-06-13', NULL, 0, 1, 9);
INSERT INTO public.running_days VALUES (12, '2025-06-14', NULL, 0, 2, 11);
INSERT INTO public.running_days VALUES (12, '2025-06-15', NULL, 0, 2, 14);
INSERT INTO public.running_days VALUES (12, '2025-06-16', NULL, 0, 3, 16);
INSERT INTO public.running_days VALUES (12, '2025-06-17', NULL, 0, 3, 18);
INSERT INTO public.running_days VALUES (12, '2025-06-18', NULL, 0, 4, 21);
INSERT INTO public.running_days VALUES (12, '2025-06-19', NULL, 0, 4, 23);
INSERT INTO public.running_days VALUES (12, '2025-06-20', NULL, 0, 5, 25);
INSERT INTO public.running_days VALUES (12, '2025-06-21', NULL, 0, 5, 28);
INSERT INTO public.running_days VALUES (12, '2025-06-22', NULL, 0, 5, 30);
INSERT INTO public.running_days VALUES (12, '2025-06-23', NULL, 0, 6, 33);
INSERT INTO public.running_days VALUES (12, '2025-06-24', NULL, 0, 6, 35);
INSERT INTO public.running_days VALUES (12, '2025-06-25', NULL, 0, 7, 37);
INSERT INTO public.running_days VALUES (12, '2025-06-26', NULL, 0, 7, 40);
INSERT INTO public.running_days VALUES (12, '2025-06-27', NULL, 0, 8, 42);
INSERT INTO public.running_days VALUES (12, '2025-06-28', NULL, 0, 8, 44);
INSERT INTO public.running_days VALUES (12, '2025-06-29', NULL, 0, 9, 47);
INSERT INTO public.running_days VALUES (12, '2025-06-30', NULL, 0, 9, 49);
INSERT INTO public.running_days VALUES (6, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-02', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-03', 1, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-04', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-05', 2, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-06', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-07', 3, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-08', 4, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-09', 4, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (6, '2025-06-10', 4, 4, 4, 5);
INSERT INTO public.running_days VALUES (6, '2025-06-11', NULL, 4, 4, 6);
INSERT INTO public.running_days VALUES (6, '2025-06-12', NULL, 4, 5, 6);
INSERT INTO public.running_days VALUES (6, '2025-06-13', NULL, 4, 5, 7);
INSERT INTO public.running_days VALUES (6, '2025-06-14', NULL, 4, 5, 8);
INSERT INTO public.running_days VALUES (6, '2025-06-15', NULL, 4, 5, 9);
INSERT INTO public.running_days VALUES (6, '2025-06-16', NULL, 4, 6, 9);
INSERT INTO public.running_days VALUES (6, '2025-06-17', NULL, 4, 6, 10);
INSERT INTO public.running_days VALUES (6, '2025-06-18', NULL, 4, 6, 10);
INSERT INTO public.running_days VALUES (6, '2025-06-19', NULL, 4, 6, 11);
INSERT INTO public.running_days VALUES (6, '2025-06-20', NULL, 4, 7, 12);
INSERT INTO public.running_days VALUES (6, '2025-06-21', NULL, 4, 7, 12);
INSERT INTO public.running_days VALUES (6, '2025-06-22', NULL, 4, 7, 13);
INSERT INTO public.running_days VALUES (6, '2025-06-23', NULL, 4, 7, 14);
INSERT INTO public.running_days VALUES (6, '2025-06-24', NULL, 5, 8, 14);
INSERT INTO public.running_days VALUES (6, '2025-06-25', NULL, 5, 8, 15);
INSERT INTO public.running_days VALUES (6, '2025-06-26', NULL, 5, 8, 16);
INSERT INTO public.running_days VALUES (6, '2025-06-27', NULL, 5, 8, 16);
INSERT INTO public.running_days VALUES (6, '2025-06-28', NULL, 5, 9, 17);
INSERT INTO public.running_days VALUES (6, '2025-06-29', NULL, 5, 9, 17);
INSERT INTO public.running_days VALUES (6, '2025-06-30', NULL, 5, 9, 18);
INSERT INTO public.running_days VALUES (13, '2025-06-01', 7, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-02', 12, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-03', 18, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-04', 24, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-05', 30, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-06', 36, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-07', 40, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-08', 48, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-09', 53, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (13, '2025-06-10', 53, 53, 55, 58);
INSERT INTO public.running_days VALUES (13, '2025-06-11', NULL, 54, 60, 66);
INSERT INTO public.running_days VALUES (13, '2025-06-12', NULL, 56, 65, 74);
INSERT INTO public.running_days VALUES (13, '2025-06-13', NULL, 58, 70, 82);
INSERT INTO public.running_days VALUES (13, '2025-06-14', NULL, 60, 75, 90);
INSERT INTO public.running_days VALUES (13, '2025-06-15', NULL, 62, 80, 98);
INSERT INTO public.running_days VALUES (13, '2025-06-16', NULL, 64, 85, 106);
INSERT INTO public.running_days VALUES (13, '2025-06-17', NULL, 65, 90, 114);
INSERT INTO public.running_days VALUES (13, '2025-06-18', NULL, 67, 95, 122);
INSERT INTO public.running_days VALUES (13, '2025-06-19', NULL, 69, 100, 130);
INSERT INTO public.running_days VALUES (13, '2025-06-20', NULL, 71, 105, 138);
INSERT INTO public.running_days VALUES (13, '2025-06-21', NULL, 73, 110, 146);
INSERT INTO public.running_days VALUES (13, '2025-06-22', NULL, 75, 115, 154);
INSERT INTO public.running_days VALUES (13, '2025-06-23', NULL, 77, 120, 162);
INSERT INTO public.running_days VALUES (13, '2025-06-24', NULL, 79, 125, 169);
INSERT INTO public.running_days VALUES (13, '2025-06-25', NULL, 81, 130, 177);
INSERT INTO public.running_days VALUES (13, '2025-06-26', NULL, 83, 135, 185);
INSERT INTO public.running_days VALUES (13, '2025-06-27', NULL, 85, 140, 193);
INSERT INTO public.running_days VALUES (13, '2025-06-28', NULL, 87, 145, 201);
INSERT INTO public.running_days VALUES (13, '2025-06-29', NULL, 89, 150, 209);
INSERT INTO public.running_days VALUES (13, '2025-06-30', NULL, 91, 155, 217);
INSERT INTO public.running_days VALUES (7, '2025-06-01', 7, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-02', 12, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-03', 19, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-04', 26, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-05', 32, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-06', 39, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-07', 43, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-08', 52, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-09', 57, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (7, '2025-06-10', 57, 57, 59, 62);
INSERT INTO public.running_days VALUES (7, '2025-06-11', NULL, 58, 64, 71);
INSERT INTO public.running_days VALUES (7, '2025-06-12', NULL, 61, 70, 79);
INSERT INTO public.running_days VALUES (7, '2025-06-13', NULL, 63, 75, 88);
INSERT INTO public.running_days VALUES (7, '2025-06-14', NULL, 65, 80, 96);
INSERT INTO public.running_days VALUES (7, '2025-06-15', NULL, 67, 85, 105);
INSERT INTO public.running_days VALUES (7, '2025-06-16', NULL, 69, 91, 113);
INSERT INTO public.running_days VALUES (7, '2025-06-17', NULL, 72, 96, 122);
INSERT INTO public.running_days VALUES (7, '2025-06-18', NULL, 74, 101, 130);
INSERT INTO public.running_days VALUES (7, '2025-06-19', NULL, 76, 106, 138);
INSERT INTO public.running_days VALUES (7, '2025-06-20', NULL, 78, 112, 147);
INSERT INTO public.running_days VALUES (7, '2025-06-21', NULL, 81, 117, 155);
INSERT INTO public.running_days VALUES (7, '2025-06-22', NULL, 83, 122, 164);
INSERT INTO public.running_days VALUES (7, '2025-06-23', NULL, 85, 127, 172);
INSERT INTO public.running_days VALUES (7, '2025-06-24', NULL, 87, 133, 181);
INSERT INTO public.running_days VALUES (7, '2025-06-25', NULL, 90, 138, 189);
INSERT INTO public.running_days VALUES (7, '2025-06-26', NULL, 92, 143, 197);
INSERT INTO public.running_days VALUES (7, '2025-06-27', NULL, 94, 148, 206);
INSERT INTO public.running_days VALUES (7, '2025-06-28', NULL, 96, 154, 214);
INSERT INTO public.running_days VALUES (7, '2025-06-29', NULL, 99, 159, 223);
INSERT INTO public.running_days VALUES (7, '2025-06-30', NULL, 101, 164, 231);
INSERT INTO public.running_days VALUES (8, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-02', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-03', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-04', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-05', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-06', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-07', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-08', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-09', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (8, '2025-06-10', 0, 0, 0, 0);
INSERT INTO public.running_days VALUES (8, '2025-06-11', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (8, '2025-06-12', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (8, '2025-06-13', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (8, '2025-06-14', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (8, '2025-06-15', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (8, '2025-06-16', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (8, '2025-06-17', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (8, '2025-06-18', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-19', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-20', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-21', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-22', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-23', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-24', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-25', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (8, '2025-06-26', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (8, '2025-06-27', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (8, '2025-06-28', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (8, '2025-06-29', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (8, '2025-06-30', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (9, '2025-06-01', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-02', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-03', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-04', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-05', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-06', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-07', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-08', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-09', 0, NULL, NULL, NULL);
INSERT INTO public.running_days VALUES (9, '2025-06-10', 0, 0, 0, 0);
INSERT INTO public.running_days VALUES (9, '2025-06-11', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (9, '2025-06-12', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (9, '2025-06-13', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (9, '2025-06-14', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (9, '2025-06-15', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (9, '2025-06-16', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (9, '2025-06-17', NULL, 0, 0, 1);
INSERT INTO public.running_days VALUES (9, '2025-06-18', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-19', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-20', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-21', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-22', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-23', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-24', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-25', NULL, 0, 0, 2);
INSERT INTO public.running_days VALUES (9, '2025-06-26', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (9, '2025-06-27', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (9, '2025-06-28', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (9, '2025-06-29', NULL, 0, 0, 3);
INSERT INTO public.running_days VALUES (9, '2025-06-30', NULL, 0, 0, 3);
INSERT INTO public.runs VALUES (1, NULL, '2025-05-20 05:00:00-07', NULL, '2025-05-20 05:00:00-07', '2025-05-20', 9, 9, '2025-05-22 07:00:00-07', false);
INSERT INTO public.runs VALUES (2, NULL, '2025-06-10 05:00:00-07', NULL, '2025-06-10 05:00:00-07', '2025-06-10', 13, 13, '2025-06-12 07:00:00-07', false);
INSERT INTO public.series VALUES (1, 'meter', '3.0', 2, 'c8a8fe276da64e94645214e7bc3e7c3f', 'ok', 'month', '2024-09-01', '2025-06-01', 0, 0, 'improving', 1.7002682469130757, 0, 6, 429.34401752508904, 0.0018891869410145284, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"meter 3.0","product":"meter","version":"3.0","status":"ok","period":"month","period_hours":730.0,"start":"2024-09-01","periods":["2024-09","2024-10","2024-11","2024-12","2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[19,14,13,9,8,5,6,3,0],"exposure":[900.0,930.0,900.0,930.0,930.0,840.0,930.0,900.0,null],"rates":[0.021111111111111112,0.015053763440860216,0.014444444444444444,0.00967741935483871,0.008602150537634409,0.005952380952380952,0.0064516129032258064,0.0033333333333333335,null],"trend":{"laplace":-5.593087146765273,"verdict":"improving"},"models":{"static":{"params":{"a":0.026905019286104156,"b":0.2473942255712151},"converged":true,"on_bound":false,"fitted":[18.907489596838154,15.25570781207575,11.527894043119904,9.30140314554585,7.262840741939462,5.122251657284753,4.428153092261049,3.346110208920777,2.6998443866834454],"forecast":[2.0401229760026465,1.646094784989515,1.2853248141642977,0.9712488237976247,0.7836623784871273,0.5921702864306322],"total":85.17031874854099,"lifetime":15,"rmsd":1.2596870871713013,"chi2":3.672900283867527,"chi2_df":7,"chi2_p":0.8165872543548246,"loglik":-19.06401732880358,"aic":42.12803465760716,"bic":42.522483812279596,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance.","indicators":{"intensity":2.6998443866834454,"mtbf_hours":270.3859539463124,"p_no_failure":0.06721597162622785,"p_failure":0.9327840283737722},"growth":null},"dynamic":{"params":{"a":0.21837163872453527,"b":0.8187573206201535},"converged":true,"on_bound":false,"fitted":[20.26748975370439,14.035771972862115,10.821523708564893,9.156735708884828,7.56114557518799,5.64086320052985,5.132875889662075,4.043820712006912,3.3523448335305317],"forecast":[2.5476753640564413,2.0032384054293404,1.4516522562337717,0.9364630092974016,0.5429405077191963,0.16490984796410785],"total":87.65945074563385,"lifetime":15,"rmsd":1.492987890736998,"chi2":4.387140350963152,"chi2_df":7,"chi2_p":0.7342613792661102,"loglik":-19.77657667395754,"aic":43.55315334791508,"bic":43.947602502587515,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance. T was raised from 14 to 15 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":3.3523448335305317,"mtbf_hours":217.7580279625346,"p_no_failure":0.035002183506783906,"p_failure":0.9649978164932161},"growth":null}},"forecast":[{"step":1,"mean":1.7002682469130757,"p_no_failure":0.4169727707343722,"mtbf_hours":429.34401752508904,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":1.7002682469130757,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"distribution":{"weights":[0.31414081251488823,0.29046845749742156,0.28428372883177233,0.11110700115591778],"means":[2.0635401219356457,1.8124288518790241,0.1837127796748769,4.260272570202317],"shapes":[3.0656452139220507,1.8794557731323525,0.8227985089246638,0.6565602158635645],"offset":0}},"exposure":900.0,"rate":0.0018891869410145284,"distribution":{"weights":[0.31414081251488823,0.29046845749742156,0.28428372883177233,0.11110700115591778],"means":[2.0635401219356457,1.8124288518790241,0.1837127796748769,4.260272570202317],"shapes":[3.0656452139220507,1.8794557731323525,0.8227985089246638,0.6565602158635645],"offset":0}},{"step":2,"mean":1.5646626634799135,"p_no_failure":0.45274596934920236,"mtbf_hours":466.5542401174395,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":3.262549618899327,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":5,"0.95":11},"distribution":{"weights":[0.29612271685324293,0.2743852664542392,0.28428372883177233,0.1452082878607456],"means":[4.013535460908046,3.5370084822914323,0.3700860618371926,6.875214550244031],"shapes":[2.978434834177029,1.839272587339542,0.8141150419120119,0.7748312134356888],"offset":0}},"exposure":930.0,"rate":0.001682432971483778,"distribution":{"weights":[0.30256773787483837,0.2780521371150998,0.28428372883177233,0.1350963961782895],"means":[1.9459400869331218,1.7233687296493692,0.18637328216231572,3.2844304952957595],"shapes":[2.4705764419903686,1.4734539375638942,0.7593650954967567,0.46380007964327463],"offset":0}},{"step":3,"mean":1.3991095373278277,"p_no_failure":0.4903747383194905,"mtbf_hours":521.7604344219066,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":4.655493289635503,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":7,"0.95":15},"distribution":{"weights":[0.27962617589852534,0.25874957040251745,0.2842837288317724,0.1773405248671849],"means":[5.805652549130762,5.125832544749481,0.5531214968516482,8.731960500032974],"shapes":[2.8151093861480296,1.7379570394564468,0.7965212044402072,0.8107173861641144],"offset":0}},"exposure":930.0,"rate":0.0015044188573417503,"distribution":{"weights":[0.2911295094850875,0.26647516363624246,0.2842837288317724,0.15811159804689778],"means":[1.7845155311232652,1.5885484451417033,0.18303543501445566,2.5566859625692944],"shapes":[2.054002513325184,1.2142734600941618,0.705002540123177,0.39197901950416597],"offset":0}},{"step":4,"mean":1.2157480494895518,"p_no_failure":0.5307464413882773,"mtbf_hours":600.4533589887316,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":5},"cumulative":{"mean":5.8591782331910025,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":8,"0.95":19},"distribution":{"weights":[0.2640765824586295,0.24402147831488386,0.28428372883177233,0.20761821039471431],"means":[7.404743989194826,6.547734930718179,0.7271375954089627,10.111142939474616],"shapes":[2.6613010710445444,1.6406465675326793,0.7775424936267905,0.829862073676762],"offset":0}},"exposure":900.0,"rate":0.001350831166099502,"distribution":{"weights":[0.2799766704146823,0.2555472039875407,0.28428372883177233,0.18019239676600465],"means":[1.5915900532504634,1.41919043394836,0.1740160985573145,1.9867645885428526],"shapes":[1.7478700498997235,1.0340885243024158,0.6578952848463094,0.35485307994570103],"offset":0}},{"step":5,"mean":1.1327592972044425,"p_no_failure":0.5549068870738243,"mtbf_hours":644.4440595646228,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":5},"cumulative":{"mean":6.97839244672161,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":10,"0.95":23},"distribution":{"weights":[0.24937246035784016,0.23019465324728922,0.2842837288317724,0.2361491575630984],"means":[8.931812787246907,7.912339732868589,0.9038485253233582,11.317917090327255],"shapes":[2.5170839937632787,1.5483080413305192,0.7586080572116349,0.8410639288592371],"offset":0}},"exposure":930.0,"rate":0.001218020749682196,"distribution":{"weights":[0.2691555506390591,0.24518376749892754,0.28428372883177233,0.20137695303024106],"means":[1.5228223432052808,1.3562696983452307,0.17671092991439546,1.6889313762542424],"shapes":[1.5147908085611155,0.9010518005555642,0.6166819682310126,0.33213549281458876],"offset":0}},{"step":6,"mean":0.9926055766995892,"p_no_failure":0.5889668291358359,"mtbf_hours":735.4381409252686,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":7.950971368486162,"quantiles":{"0.05":0,"0.25":1,"0.5":5,"0.75":11,"0.95":27},"distribution":{"weights":[0.2354235709172319,0.21725781438627997,0.28428372883177233,0.26303488586471574],"means":[10.301453972445275,9.144404533651342,1.0719576332988925,12.296212428370072],"shapes":[2.393968093499999,1.4688846028948597,0.7402061785173447,0.8483492831410816],"offset":0}},"exposure":900.0,"rate":0.0011028950852217656,"distribution":{"weights":[0.258683746383285,0.23533065975515943,0.28428372883177233,0.2217018650297832],"means":[1.370293276501617,1.2165663620476916,0.16810910797553416,1.3714225163013112],"shapes":[1.332430383800485,0.7983726458048598,0.5803217531959067,0.3165834743719144],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'No target', 10, true, '{"nowcast":null,"running":{"period":"2025-06","failures":0,"start":"2025-06-01","days":30,"counted":[],"low":[],"median":[],"high":[],"unreported":0.0,"exposure":null},"comparison":null,"gate":null}', false, NULL, NULL);
INSERT INTO public.series VALUES (2, 'meter', '', 2, '0af008992c17aa0e93516d54df86bbc5', 'ok', 'month', '2024-09-01', '2025-06-01', 0, 0, 'improving', 1.7002682469130757, 0, 6, 429.34401752508904, 0.0018891869410145284, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"meter","product":"meter","version":null,"status":"ok","period":"month","period_hours":730.0,"start":"2024-09-01","periods":["2024-09","2024-10","2024-11","2024-12","2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[19,14,13,9,8,5,6,3,0],"exposure":[900.0,930.0,900.0,930.0,930.0,840.0,930.0,900.0,null],"rates":[0.021111111111111112,0.015053763440860216,0.014444444444444444,0.00967741935483871,0.008602150537634409,0.005952380952380952,0.0064516129032258064,0.0033333333333333335,null],"trend":{"laplace":-5.593087146765273,"verdict":"improving"},"models":{"static":{"params":{"a":0.026905019286104156,"b":0.2473942255712151},"converged":true,"on_bound":false,"fitted":[18.907489596838154,15.25570781207575,11.527894043119904,9.30140314554585,7.262840741939462,5.122251657284753,4.428153092261049,3.346110208920777,2.6998443866834454],"forecast":[2.0401229760026465,1.646094784989515,1.2853248141642977,0.9712488237976247,0.7836623784871273,0.5921702864306322],"total":85.17031874854099,"lifetime":15,"rmsd":1.2596870871713013,"chi2":3.672900283867527,"chi2_df":7,"chi2_p":0.8165872543548246,"loglik":-19.06401732880358,"aic":42.12803465760716,"bic":42.522483812279596,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance.","indicators":{"intensity":2.6998443866834454,"mtbf_hours":270.3859539463124,"p_no_failure":0.06721597162622785,"p_failure":0.9327840283737722},"growth":null},"dynamic":{"params":{"a":0.21837163872453527,"b":0.8187573206201535},"converged":true,"on_bound":false,"fitted":[20.26748975370439,14.035771972862115,10.821523708564893,9.156735708884828,7.56114557518799,5.64086320052985,5.132875889662075,4.043820712006912,3.3523448335305317],"forecast":[2.5476753640564413,2.0032384054293404,1.4516522562337717,0.9364630092974016,0.5429405077191963,0.16490984796410785],"total":87.65945074563385,"lifetime":15,"rmsd":1.492987890736998,"chi2":4.387140350963152,"chi2_df":7,"chi2_p":0.7342613792661102,"loglik":-19.77657667395754,"aic":43.55315334791508,"bic":43.947602502587515,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance. T was raised from 14 to 15 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":3.3523448335305317,"mtbf_hours":217.7580279625346,"p_no_failure":0.035002183506783906,"p_failure":0.9649978164932161},"growth":null}},"forecast":[{"step":1,"mean":1.7002682469130757,"p_no_failure":0.4169727707343722,"mtbf_hours":429.34401752508904,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":1.7002682469130757,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"distribution":{"weights":[0.31414081251488823,0.29046845749742156,0.28428372883177233,0.11110700115591778],"means":[2.0635401219356457,1.8124288518790241,0.1837127796748769,4.260272570202317],"shapes":[3.0656452139220507,1.8794557731323525,0.8227985089246638,0.6565602158635645],"offset":0}},"exposure":900.0,"rate":0.0018891869410145284,"distribution":{"weights":[0.31414081251488823,0.29046845749742156,0.28428372883177233,0.11110700115591778],"means":[2.0635401219356457,1.8124288518790241,0.1837127796748769,4.260272570202317],"shapes":[3.0656452139220507,1.8794557731323525,0.8227985089246638,0.6565602158635645],"offset":0}},{"step":2,"mean":1.5646626634799135,"p_no_failure":0.45274596934920236,"mtbf_hours":466.5542401174395,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":3.262549618899327,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":5,"0.95":11},"distribution":{"weights":[0.29612271685324293,0.2743852664542392,0.28428372883177233,0.1452082878607456],"means":[4.013535460908046,3.5370084822914323,0.3700860618371926,6.875214550244031],"shapes":[2.978434834177029,1.839272587339542,0.8141150419120119,0.7748312134356888],"offset":0}},"exposure":930.0,"rate":0.001682432971483778,"distribution":{"weights":[0.30256773787483837,0.2780521371150998,0.28428372883177233,0.1350963961782895],"means":[1.9459400869331218,1.7233687296493692,0.18637328216231572,3.2844304952957595],"shapes":[2.4705764419903686,1.4734539375638942,0.7593650954967567,0.46380007964327463],"offset":0}},{"step":3,"mean":1.3991095373278277,"p_no_failure":0.4903747383194905,"mtbf_hours":521.7604344219066,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":4.655493289635503,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":7,"0.95":15},"distribution":{"weights":[0.27962617589852534,0.25874957040251745,0.2842837288317724,0.1773405248671849],"means":[5.805652549130762,5.125832544749481,0.5531214968516482,8.731960500032974],"shapes":[2.8151093861480296,1.7379570394564468,0.7965212044402072,0.8107173861641144],"offset":0}},"exposure":930.0,"rate":0.0015044188573417503,"distribution":{"weights":[0.2911295094850875,0.26647516363624246,0.2842837288317724,0.15811159804689778],"means":[1.7845155311232652,1.5885484451417033,0.18303543501445566,2.5566859625692944],"shapes":[2.054002513325184,1.2142734600941618,0.705002540123177,0.39197901950416597],"offset":0}},{"step":4,"mean":1.2157480494895518,"p_no_failure":0.5307464413882773,"mtbf_hours":600.4533589887316,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":5},"cumulative":{"mean":5.8591782331910025,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":8,"0.95":19},"distribution":{"weights":[0.2640765824586295,0.24402147831488386,0.28428372883177233,0.20761821039471431],"means":[7.404743989194826,6.547734930718179,0.7271375954089627,10.111142939474616],"shapes":[2.6613010710445444,1.6406465675326793,0.7775424936267905,0.829862073676762],"offset":0}},"exposure":900.0,"rate":0.001350831166099502,"distribution":{"weights":[0.2799766704146823,0.2555472039875407,0.28428372883177233,0.18019239676600465],"means":[1.5915900532504634,1.41919043394836,0.1740160985573145,1.9867645885428526],"shapes":[1.7478700498997235,1.0340885243024158,0.6578952848463094,0.35485307994570103],"offset":0}},{"step":5,"mean":1.1327592972044425,"p_no_failure":0.5549068870738243,"mtbf_hours":644.4440595646228,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":5},"cumulative":{"mean":6.97839244672161,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":10,"0.95":23},"distribution":{"weights":[0.24937246035784016,0.23019465324728922,0.2842837288317724,0.2361491575630984],"means":[8.931812787246907,7.912339732868589,0.9038485253233582,11.317917090327255],"shapes":[2.5170839937632787,1.5483080413305192,0.7586080572116349,0.8410639288592371],"offset":0}},"exposure":930.0,"rate":0.001218020749682196,"distribution":{"weights":[0.2691555506390591,0.24518376749892754,0.28428372883177233,0.20137695303024106],"means":[1.5228223432052808,1.3562696983452307,0.17671092991439546,1.6889313762542424],"shapes":[1.5147908085611155,0.9010518005555642,0.6166819682310126,0.33213549281458876],"offset":0}},{"step":6,"mean":0.9926055766995892,"p_no_failure":0.5889668291358359,"mtbf_hours":735.4381409252686,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":7.950971368486162,"quantiles":{"0.05":0,"0.25":1,"0.5":5,"0.75":11,"0.95":27},"distribution":{"weights":[0.2354235709172319,0.21725781438627997,0.28428372883177233,0.26303488586471574],"means":[10.301453972445275,9.144404533651342,1.0719576332988925,12.296212428370072],"shapes":[2.393968093499999,1.4688846028948597,0.7402061785173447,0.8483492831410816],"offset":0}},"exposure":900.0,"rate":0.0011028950852217656,"distribution":{"weights":[0.258683746383285,0.23533065975515943,0.28428372883177233,0.2217018650297832],"means":[1.370293276501617,1.2165663620476916,0.16810910797553416,1.3714225163013112],"shapes":[1.332430383800485,0.7983726458048598,0.5803217531959067,0.3165834743719144],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'No target', 10, true, '{"nowcast":null,"running":{"period":"2025-06","failures":0,"start":"2025-06-01","days":30,"counted":[],"low":[],"median":[],"high":[],"unreported":0.0,"exposure":null},"comparison":null,"gate":null}', false, NULL, NULL);
INSERT INTO public.series VALUES (3, 'radio', '1.0', 2, '4eff5af351cfb1308d1bf1030427efc6', 'ok', 'month', '2025-01-01', '2025-06-01', 5, 0, 'steady', 21.50259651834919, 10, 41, 33.94938836233365, 3.4643072168451474, NULL, NULL, NULL, NULL, NULL, 'at most 2 failures a month', 2, 1, '{"name":"radio 1.0","product":"radio","version":"1.0","status":"ok","period":"month","period_hours":730.0,"start":"2025-01-01","periods":["2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[1,6,7,11,0],"exposure":[6.0,6.0,6.0,6.0,6.0],"rates":[0.16666666666666666,1.0,1.1666666666666667,1.8333333333333333,0.0],"trend":{"laplace":0.4242640687119284,"verdict":"steady"},"models":{"static":{"params":{"a":0.7435018953586622,"b":-0.037824156385625966},"converged":true,"on_bound":false,"fitted":[4.632977091411065,4.81157184748116,4.997051180415419,5.189680480976942,5.389735370369783],"forecast":[5.597502094608081,5.81327793408755,6.0373716289453885,6.270103820817205,6.511807511623058,6.762828540039048],"total":62.0139075007747,"lifetime":11,"rmsd":4.035634975317953,"chi2":15.840106389042846,"chi2_df":3,"chi2_p":0.0012228672424569591,"loglik":-17.29306455699595,"aic":38.5861291139919,"bic":37.8050049388601,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.","indicators":{"intensity":5.389735370369783,"mtbf_hours":135.44264232585422,"p_no_failure":0.004563180728800935,"p_failure":0.9954368192711991},"growth":null},"dynamic":{"params":{"a":50.940094687592506,"b":1.9414933293139756},"converged":true,"on_bound":false,"fitted":[2.4361349036437447,5.407120366347261,6.601947486705342,6.720790484253796,6.195266206151753],"forecast":[5.313562714450995,4.268612128819791,3.1871544231058433,2.1494230313722724,1.2030633253618817,0.3731410838049083],"total":43.856216154017595,"lifetime":11,"rmsd":3.442830026868681,"chi2":9.85552034552787,"chi2_df":3,"chi2_p":0.019835046329691883,"loglik":-14.782450784441508,"aic":33.564901568883016,"bic":32.783777393751215,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast. T was raised from 8 to 11 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":6.195266206151753,"mtbf_hours":117.83190192458999,"p_no_failure":0.002039060317036539,"p_failure":0.9979609396829635},"growth":null}},"forecast":[{"step":1,"mean":2.048439846332278,"p_no_failure":0.46325270167382143,"mtbf_hours":356.3687756353019,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":8},"cumulative":{"mean":2.048439846332278,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":8},"distribution":{"weights":[0.20741454574894883,0.2649567622560788,0.4621689012349844,0.06545979075998798],"means":[3.2863115753615886,3.123827542787732,0.2837933768538861,6.2323957082793875],"shapes":[2.2038444680684877,1.2412345952072583,0.7873604959622125,0.5228506651139319],"offset":0}},"exposure":6.0,"rate":0.3414066410553797,"distribution":{"weights":[0.20741454574894883,0.2649567622560788,0.4621689012349844,0.06545979075998798],"means":[3.2863115753615886,3.123827542787732,0.2837933768538861,6.2323957082793875],"shapes":[2.2038444680684877,1.2412345952072583,0.7873604959622125,0.5228506651139319],"offset":0}},{"step":2,"mean":1.8908866255039367,"p_no_failure":0.4954691263953811,"mtbf_hours":386.0622790144539,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":8},"cumulative":{"mean":3.9354006415308227,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":5,"0.95":15},"distribution":{"weights":[0.18805012835158158,0.25608405509722076,0.4621689012349844,0.0936969153162133],"means":[6.40076262291888,6.077277675573727,0.5603018819823384,9.781414781708706],"shapes":[2.1689298371028896,1.3345507219577517,0.7777959769747917,0.6573559685141722],"offset":0}},"exposure":6.0,"rate":0.31514777091732277,"distribution":{"weights":[0.19398975637182464,0.2594629923534881,0.4621689012349844,0.08437835003970295],"means":[3.1418291509252287,2.9214937401065497,0.2765085051284523,4.688297576576712],"shapes":[1.7394006977979632,1.0015127754167423,0.7063904894071831,0.3872374333824304],"offset":0}},{"step":3,"mean":1.7524764062374052,"p_no_failure":0.5242348400754439,"mtbf_hours":416.5533968969783,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":8},"cumulative":{"mean":5.679545736820797,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":8,"0.95":22},"distribution":{"weights":[0.17320541715924023,0.244425510131012,0.46216890123498444,0.12020017147476343],"means":[9.296923892738269,8.913387066392078,0.8298883633180699,12.537922063424944],"shapes":[2.054335153800156,1.3009473630201331,0.7555473208373792,0.7060048856720909],"offset":0}},"exposure":6.0,"rate":0.29207940103956753,"distribution":{"weights":[0.18442398806840854,0.2509047882198832,0.46216890123498433,0.1025023224767238],"means":[3.031195345134321,2.719844830324767,0.26958648133573143,3.770009144434449],"shapes":[1.4462915325349635,0.836331519497627,0.6404813844055326,0.33281261392851014],"offset":0}},{"step":4,"mean":1.6318944700740263,"p_no_failure":0.5501596252485815,"mtbf_hours":447.33284742786435,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":8},"cumulative":{"mean":7.298503053621842,"quantiles":{"0.05":0,"0.25":0,"0.5":3,"0.75":10,"0.95":29},"distribution":{"weights":[0.15978812579538046,0.23296527864061814,0.4621689012349844,0.14507769432901702],"means":[11.953356633912447,11.672157282408888,1.0928920302836256,14.917458729244315],"shapes":[1.9337041789417904,1.2426991268560164,0.7315416079463782,0.7258400247699618],"offset":0}},"exposure":6.0,"rate":0.2719824116790044,"distribution":{"weights":[0.1763313716045399,0.2416341876988598,0.4621689012349844,0.11986553946161593],"means":[2.9435575334294706,2.529816584768099,0.2630036669655555,3.1703076901383724],"shapes":[1.2452025047508235,0.7153652357210063,0.5857877718834729,0.3013428183273043],"offset":0}},{"step":5,"mean":1.527289319130477,"p_no_failure":0.5735950087027373,"mtbf_hours":477.97099793482926,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":7},"cumulative":{"mean":8.808251148499568,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":12,"0.95":35},"distribution":{"weights":[0.1475309904033214,0.22186930763788595,0.46216890123498444,0.16843080072380823],"means":[14.367599752280857,14.376808739005233,1.3496304798403584,17.06965161992605],"shapes":[1.8200137922716786,1.182162310274845,0.7078903183838695,0.7312656387315748],"offset":0}},"exposure":6.0,"rate":0.2545482198550795,"distribution":{"weights":[0.16870136435975308,0.23262935323223247,0.4621689012349844,0.1365003811730301],"means":[2.8710499372363225,2.3572218278563186,0.25673844955673303,2.754012538043201],"shapes":[1.0977650558142729,0.6234090355391944,0.5396704621884818,0.27933092241180685],"offset":0}},{"step":6,"mean":1.4366998242719644,"p_no_failure":0.594810089833939,"mtbf_hours":508.10892273194327,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":7},"cumulative":{"mean":10.22295083424719,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":14,"0.95":42},"distribution":{"weights":[0.1364329930364041,0.21104368264652548,0.46216890123498433,0.190354423082086],"means":[16.552203005702893,17.038802663603775,1.6004015346847142,19.06494578501929],"shapes":[1.7168700901773848,1.1251213362299153,0.685189960856502,0.7282141256070666],"offset":0}},"exposure":6.0,"rate":0.23944997071199406,"distribution":{"weights":[0.1612570963015387,0.22413616322090654,0.4621689012349844,0.1524378392425704],"means":[2.809835679172325,2.2034202577936277,0.2507710548443561,2.4523381989511797],"shapes":[0.9839034846288708,0.5515225832694681,0.5002579068319741,0.26212559594920415],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'Off target', 2, false, '{"nowcast":[{"step":1,"mean":21.50259651834919,"p_no_failure":0.0,"mtbf_hours":33.94938836233365,"quantiles":{"0.05":10,"0.25":14,"0.5":19,"0.75":25,"0.95":41},"cumulative":{"mean":21.50259651834919,"quantiles":{"0.05":10,"0.25":14,"0.5":19,"0.75":25,"0.95":41},"distribution":{"weights":[0.01782962168261419,1.8299742688062794e-13,0.6618850138280498,0.09630092852361029,0.019460606081245967,0.04368704372499074,0.1517011977960075,0.009135588363298556],"means":[9.750490427131416,10.700490427136291,15.843301869871595,35.104192995820455,14.777694505839198,13.160837248877453,9.817200575732015,12.031677697205563],"shapes":[6.08342407749637,6.926598713824795,5.833634869772153,2.927256245472954,7.203844468068487,6.241234595207258,5.787360495962212,5.522850665113932],"offset":5}},"exposure":6.206896551724138,"rate":3.4643072168451474,"distribution":{"weights":[0.01782962168261419,1.8299742688062794e-13,0.6618850138280498,0.09630092852361029,0.019460606081245967,0.04368704372499074,0.1517011977960075,0.009135588363298556],"means":[9.750490427131416,10.700490427136291,15.843301869871595,35.104192995820455,14.777694505839198,13.160837248877453,9.817200575732015,12.031677697205563],"shapes":[6.08342407749637,6.926598713824795,5.833634869772153,2.927256245472954,7.203844468068487,6.241234595207258,5.787360495962212,5.522850665113932],"offset":5}},{"step":2,"mean":26.285892940537703,"p_no_failure":0.051741125768386374,"mtbf_hours":27.771550376902173,"quantiles":{"0.05":0,"0.25":12,"0.5":22,"0.75":34,"0.95":70},"cumulative":{"mean":47.78848945888688,"quantiles":{"0.05":6,"0.25":27,"0.5":42,"0.75":60,"0.95":110},"distribution":{"weights":[0.02358993640843254,6.049269063481224e-13,0.5833510831811688,0.14175365124923886,0.04725799940407879,0.06435528775897671,0.1161455078526297,0.023546534144869614],"means":[24.9461585857776,25.918967512794644,40.75232120782145,82.01263126354465,44.01963577316114,41.794949372630334,3.8533353321948085,67.26922109176382],"shapes":[6.707350355539854,7.1675656491096635,5.965531047632476,3.621115052743772,2.1689298371028896,1.3345507219577517,0.7777959769747917,0.6573559685141722],"offset":5}},"exposure":6.413793103448276,"rate":4.098338146642975,"distribution":{"weights":[0.024695864275443458,3.8016743656899976e-13,0.5339171348434079,0.17691702069414622,0.051304467024064146,0.06862017244688871,0.1222298001524893,0.02231554056318012],"means":[14.624273145884246,15.574273145891558,23.934001779181386,51.50427897696577,25.34393640682609,23.566574758018476,2.2304885572346267,37.81870685172189],"shapes":[5.683299697282982,6.294698120571515,5.957650761324583,3.0142902344750766,1.7394006977979632,1.0015127754167423,0.7063904894071831,0.3872374333824304],"offset":0}},{"step":3,"mean":27.62569490852996,"p_no_failure":0.0690016061500911,"mtbf_hours":26.424674652241908,"quantiles":{"0.05":0,"0.25":10,"0.5":21,"0.75":36,"0.95":81},"cumulative":{"mean":75.41418436741688,"quantiles":{"0.05":7,"0.25":40,"0.5":66,"0.75":97,"0.95":183},"distribution":{"weights":[0.02596118580213436,1.0649070338322711e-12,0.5196907789708914,0.1736153439149663,0.048624422908748084,0.06861823128412914,0.12974591948391856,0.03374411763414717],"means":[40.63935815326505,41.630098090574776,66.58221938765291,131.56055770469553,69.48078119521406,66.61440962768074,6.202190364622066,93.70245788630301],"shapes":[6.524701833376032,6.820261148973864,6.289775595225951,3.70832445395999,2.054335153800156,1.3009473630201331,0.7555473208373792,0.7060048856720909],"offset":5}},"exposure":6.413793103448276,"rate":4.3072320018675745,"distribution":{"weights":[0.026153597453239762,4.0237280660981265e-13,0.4248117569676148,0.23660623076097,0.057619294246584775,0.07838978525372717,0.14439469719091808,0.032024638126543006],"means":[14.615739458398291,15.565739458405599,24.021362886120052,53.34695060668823,24.45149572857212,21.939949979739204,2.174651233694107,30.41122461466803],"shapes":[4.780229186546416,5.3145102550264705,6.056953076871141,2.6666666666666665,1.4462915325349635,0.836331519497627,0.6404813844055326,0.33281261392851014],"offset":0}},{"step":4,"mean":26.74373666648689,"p_no_failure":0.08847819855006261,"mtbf_hours":27.2961108278776,"quantiles":{"0.05":0,"0.25":8,"0.5":20,"0.75":35,"0.95":81},"cumulative":{"mean":102.15792103390372,"quantiles":{"0.05":7,"0.25":50,"0.5":88,"0.75":133,"0.95":258},"distribution":{"weights":[0.026772533555761445,1.4965345044505456e-12,0.46632408006051634,0.1960892677985304,0.049664405479231795,0.07240889774128868,0.14364861967414658,0.04509219568902818],"means":[55.81650326582951,56.81504302705063,91.63607989537611,180.85053387826912,92.04787215106471,89.88247185816893,8.415911024780433,114.87320055628813],"shapes":[6.215847094137319,6.427449247578854,6.470818323409758,3.6469580866110505,1.9337041789417904,1.2426991268560164,0.7315416079463782,0.7258400247699618],"offset":5}},"exposure":6.206896551724138,"rate":4.308713129600665,"distribution":{"weights":[0.026085738152513194,3.8829794853274255e-13,0.3575511728278938,0.2621612182195347,0.06245690170299985,0.08558728133209476,0.1637010894428594,0.042456598321716034],"means":[14.141177410684863,15.091177410691934,23.307569797975262,51.60544387652422,22.978601570496227,19.748772255214668,2.0531130803964857,24.748705075485542],"shapes":[4.112772389686471,4.598567534045969,6.131283411353061,2.6666666666666665,1.2452025047508235,0.7153652357210063,0.5857877718834729,0.3013428183273043],"offset":0}},{"step":5,"mean":27.229429201336433,"p_no_failure":0.10646933656329434,"mtbf_hours":26.80922888990164,"quantiles":{"0.05":0,"0.25":6,"0.5":20,"0.75":37,"0.95":85},"cumulative":{"mean":129.38735023524015,"quantiles":{"0.05":7,"0.25":57,"0.5":110,"0.75":170,"0.95":340},"distribution":{"weights":[0.02678000629006435,1.908682980353189e-12,0.4183423228702228,0.2131419825617946,0.050416604547520394,0.07582066055295465,0.15793960756330447,0.05755881561223001],"means":[71.39072518047874,72.3923813429746,117.40623980643059,232.88573056390342,113.22738678510487,113.2999604591853,10.636093362331124,134.52156794314456],"shapes":[5.878921603144144,6.038060816338244,6.600378469596661,3.5338598386155855,1.8200137922716786,1.182162310274845,0.7078903183838695,0.7312656387315748],"offset":5}},"exposure":6.413793103448276,"rate":4.245448638918046,"distribution":{"weights":[0.02526543790227028,3.8857873510506083e-13,0.30663656872192524,0.2746469968102921,0.06637571992924092,0.09152825085952207,0.1818408147723129,0.05370621100404796],"means":[14.6108608833492,15.560860883356506,24.135579464011634,53.20316060554434,23.15966385655047,19.014808645588076,2.071011065907163,22.21556783481193],"shapes":[3.641601653316907,4.067924832038126,6.19309555874664,2.666666666666667,1.0977650558142729,0.6234090355391944,0.5396704621884818,0.27933092241180685],"offset":0}},{"step":6,"mean":25.779513949348996,"p_no_failure":0.1284353554590304,"mtbf_hours":28.317058321358868,"quantiles":{"0.05":0,"0.25":4,"0.5":18,"0.75":36,"0.95":83},"cumulative":{"mean":155.16686418458914,"quantiles":{"0.05":7,"0.25":60,"0.5":130,"0.75":206,"0.95":422},"distribution":{"weights":[0.026270333126158944,2.2632189038440992e-12,0.3770919665708486,0.22472093698750417,0.050741717179235195,0.0784906833675992,0.17188836185134498,0.07079600091504569],"means":[86.4608604074661,87.46445559731548,142.39093723924395,284.60832293777895,131.66398375701024,135.5346255943508,12.730344208250619,151.65151800652794],"shapes":[5.566397755635962,5.692102772221443,6.696123870918039,3.4086939283542477,1.7168700901773848,1.1251213362299153,0.685189960856502,0.7282141256070666],"offset":5}},"exposure":6.206896551724138,"rate":4.153366136284005,"distribution":{"weights":[0.02412469725134231,3.5903976056225047e-13,0.2663660641178299,0.2793187776250097,0.06937126459836064,0.09642123938399662,0.19882065268466442,0.06557730433843742],"means":[14.138530692343569,15.088530692350638,23.398970342501546,51.485799133130975,21.934714649535387,17.200790411326185,1.957620358780828,19.143944614581514],"shapes":[3.240919132334718,3.6378512521938142,6.246751733295405,2.6666666666666665,0.9839034846288708,0.5515225832694681,0.5002579068319741,0.26212559594920415],"offset":0}}],"running":{"period":"2025-06","failures":5,"start":"2025-06-01","days":30,"counted":[0,1,3,3,3,3,3,4,4,5],"low":[5,5,5,5,6,6,6,7,7,7,7,8,8,8,8,9,9,9,9,10,10],"median":[5,6,7,7,8,9,9,10,11,12,12,13,14,14,15,16,16,17,18,18,19],"high":[7,9,11,12,14,16,17,19,21,23,24,26,28,29,31,33,34,36,38,39,41],"unreported":0.1,"exposure":2.0689655172413794},"comparison":null,"gate":null}', true, NULL, NULL);
INSERT INTO public.series VALUES (4, 'radio', '2.0+eu/b', 2, 'af361d12521f6ae976f1ee31c4c6b4a8', 'ok', 'month', '2025-03-01', '2025-06-01', 0, 0, 'steady', 1.6347065717852312e-13, 0, 0, NULL, NULL, '1.0', 0, 0, 51.400331880744304, 'too-early', NULL, NULL, NULL, '{"name":"radio 2.0+eu/b","product":"radio","version":"2.0+eu/b","status":"ok","period":"month","period_hours":730.0,"start":"2025-03-01","periods":["2025-03","2025-04","2025-05"],"counts":[0,1,0],"exposure":[1.0,1.0,1.0],"rates":[0.0,1.0,0.0],"trend":{"laplace":0.0,"verdict":"steady"},"models":{"static":{"params":{"a":0.33333332292634654,"b":-1.561048026066294e-8},"converged":true,"on_bound":false,"fitted":[0.3333333281298398,0.3333333333333332,0.3333333385368267],"forecast":[0.3333333437403202,0.33333334894381383,0.3333333541473075,0.3333333593508013,0.3333333645542952,0.3333333697577891],"total":3.000000140494327,"lifetime":9,"rmsd":0.4714045207910317,"chi2":2.000000000000001,"chi2_df":1,"chi2_p":0.15729920705028094,"loglik":-2.09861228866811,"aic":8.19722457733622,"bic":6.39444915467244,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits.","indicators":{"intensity":0.3333333385368267,"mtbf_hours":2189.999965813049,"p_no_failure":0.7165313068453234,"p_failure":0.2834686931546766},"growth":null},"dynamic":{"params":{"a":10.072271239352284,"b":1.452186879590773},"converged":true,"on_bound":false,"fitted":[0.3526255414998343,0.4684637380698207,0.43793064652700286],"forecast":[0.36799599742894995,0.28745184240949606,0.2085754315609023,0.13692790543976274,0.074792080345913,0.022731185369835316],"total":2.3574943686515173,"lifetime":9,"rmsd":0.4467134881301878,"chi2":1.3936568653829986,"chi2_df":1,"chi2_p":0.23778851211721969,"loglik":-2.0173165064602743,"aic":8.034633012920548,"bic":6.231857590256768,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":0.43793064652700286,"mtbf_hours":1666.9306105641276,"p_no_failure":0.6453705399935638,"p_failure":0.35462946000643625},"growth":null}},"forecast":[{"step":1,"mean":0.8230915687523744,"p_no_failure":0.5552820912972742,"mtbf_hours":886.9001065173335,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":0.8230915687523744,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"distribution":{"weights":[0.40767813474332215,0.49488524584440197,0.03430107822638831,0.06313554118588756],"means":[0.767589176203996,0.8017214509143912,0.28108149529519916,1.6434598881517049],"shapes":[1.6802619749543406,0.849462832369928,0.4700656064772855,0.5379550396798103],"offset":0}},"exposure":1.0,"rate":0.8230915687523744,"distribution":{"weights":[0.40767813474332215,0.49488524584440197,0.03430107822638831,0.06313554118588756],"means":[0.767589176203996,0.8017214509143912,0.28108149529519916,1.6434598881517049],"shapes":[1.6802619749543406,0.849462832369928,0.4700656064772855,0.5379550396798103],"offset":0}},{"step":2,"mean":0.828397440682101,"p_no_failure":0.5610074296749729,"mtbf_hours":881.219525978882,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":1.6499102765577172,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"distribution":{"weights":[0.3333738926581931,0.5254207437538804,0.03430107822638831,0.1069042853615383],"means":[1.5277057773944247,1.6037258840694664,0.5620152562396994,2.6070468336694788],"shapes":[1.6929449342983605,1.0414345170818702,0.48608879377195746,0.6686582127135751],"offset":0}},"exposure":1.0,"rate":0.828397440682101,"distribution":{"weights":[0.39240005620972584,0.48381392117683464,0.03430107822638832,0.08948494438705133],"means":[0.7692461325932675,0.8005942104172732,0.2809337609445002,1.4479559749058086],"shapes":[1.630953516406969,0.7928426385535651,0.45432559999671324,0.46654673148361125],"offset":0}},{"step":3,"mean":0.8316185099157636,"p_no_failure":0.5663187941542507,"mtbf_hours":877.8063394403562,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":2.478264833164469,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":4,"0.95":8},"distribution":{"weights":[0.2781212210086452,0.5394696427900054,0.03430107822638831,0.14810805797496104],"means":[2.278578609789097,2.404262736807491,0.8428170849991005,3.5015479952580995],"shapes":[1.6631670282236946,1.128324581544211,0.4875680926451792,0.7271894379918767],"offset":0}},"exposure":1.0,"rate":0.8316185099157636,"distribution":{"weights":[0.3786756147919308,0.47228879718402117,0.03430107822638831,0.11473450979765973],"means":[0.7711621936737212,0.7955554016402496,0.2808018287594011,1.3442728187513966],"shapes":[1.594184038897035,0.7502428829229852,0.43960118762660944,0.4329681766354263],"offset":0}},{"step":4,"mean":0.8340452232841782,"p_no_failure":0.5707204935174106,"mtbf_hours":875.2523000197945,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":3.3072772095418532,"quantiles":{"0.05":0,"0.25":1,"0.5":2,"0.75":5,"0.95":11},"distribution":{"weights":[0.2355150154416329,0.5432730186866886,0.03430107822638831,0.18691088764529007],"means":[3.019420993885087,3.2029070920078735,1.1235034091537204,4.37410498162439],"shapes":[1.6222786923178145,1.1755301558967373,0.48526602980879874,0.7577703392545188],"offset":0}},"exposure":1.0,"rate":0.8340452232841782,"distribution":{"weights":[0.36500465609164934,0.46176007124479734,0.03430107822638831,0.13893419443716495],"means":[0.7737639882259576,0.7886955327303464,0.28068632415462,1.279755618406452],"shapes":[1.568740331491664,0.7234091914941401,0.42579618659239904,0.4128939017751077],"offset":0}},{"step":5,"mean":0.8363027681182154,"p_no_failure":0.5747620348736234,"mtbf_hours":872.8896134621081,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":4.136711389808113,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":6,"0.95":13},"distribution":{"weights":[0.20211161509919612,0.5401214611936496,0.03430107822638831,0.22346584548076606],"means":[3.7499704081950496,3.999963125498076,1.404091358234358,5.2364648205437145],"shapes":[1.577917066607354,1.202656396984006,0.4814995100016008,0.773891929835644],"offset":0}},"exposure":1.0,"rate":0.8363027681182154,"distribution":{"weights":[0.35237181210089635,0.45119547181539604,0.03430107822638831,0.16213163785731938],"means":[0.7769795567085398,0.7813351917325907,0.28058794908063744,1.2357717884848656],"shapes":[1.5524350452375928,0.699847595768269,0.41282610476955006,0.3982225467060618],"offset":0}},{"step":6,"mean":0.8386714586809685,"p_no_failure":0.5785147144774639,"mtbf_hours":870.4242793097038,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":4.966624897160967,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":7,"0.95":16},"distribution":{"weights":[0.1755771851590701,0.5322059432435923,0.03430107822638832,0.2579157933709495],"means":[4.470563324454862,4.7958891467741465,1.6845988476218376,6.093119339979953],"shapes":[1.533200350467784,1.218079175131929,0.4770621820407089,0.7816186411345996],"offset":0}},"exposure":1.0,"rate":0.8386714586809685,"distribution":{"weights":[0.34091344169138316,0.4404132095356433,0.03430107822638832,0.18437227054658534],"means":[0.7806385504330416,0.7741247147355556,0.2805074893874795,1.2040033110383643],"shapes":[1.5443622390713245,0.6773893469539203,0.40061640878206606,0.38637585020643345],"offset":0}}],"nowcast":null,"running":null,"comparison":{"predecessor":"1.0","ratio":0.39999999999999997,"low":0.11290858051738285,"high":3.0646099672859055,"basis":"exposure","verdict":"too-early"},"gate":null}', 'No target', 10, true, '{"nowcast":[{"step":1,"mean":1.6347065717852312e-13,"p_no_failure":0.9999999999998365,"mtbf_hours":null,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"cumulative":{"mean":1.6347065717852312e-13,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"distribution":{"weights":[0.4042260899842564,7.96003250076476e-27,0.3539633746488968,0.10560527030009215,0.055527908404634285,0.06740597608786278,0.004671987451900703,0.008599393122356812],"means":[1.8707428993564084e-14,0.9500000000000187,1.8185924777854362e-14,1.256207184817231e-13,1e-12,1e-12,1e-12,1e-12],"shapes":[1.858594145106257,1.0000000000000397,1.0741402495642844,2.6666666666666665,1.6802619749543406,0.849462832369928,0.4700656064772855,0.5379550396798103],"offset":0}},"exposure":0.0,"rate":null,"distribution":{"weights":[0.4042260899842564,7.96003250076476e-27,0.3539633746488968,0.10560527030009215,0.055527908404634285,0.06740597608786278,0.004671987451900703,0.008599393122356812],"means":[1.8707428993564084e-14,0.9500000000000187,1.8185924777854362e-14,1.256207184817231e-13,1e-12,1e-12,1e-12,1e-12],"shapes":[1.858594145106257,1.0000000000000397,1.0741402495642844,2.6666666666666665,1.6802619749543406,0.849462832369928,0.4700656064772855,0.5379550396798103],"offset":0}},{"step":2,"mean":2.370253774288868e-13,"p_no_failure":0.9999999999997629,"mtbf_hours":null,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"cumulative":{"mean":4.0049603460741003e-13,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"distribution":{"weights":[0.34911689435343474,6.876031382766778e-27,0.2823058942765912,0.16935819847803732,0.06641441781930772,0.10467380192359531,0.006833426945390185,0.021297366203643586],"means":[3.354136762469014e-14,1.7029966045307785,3.259387501112521e-14,1.326133135933996e-13,1.7926280047692054e-12,1.7926280047692054e-12,1.7926280047692054e-12,1.7926280047692054e-12],"shapes":[1.9178309882719156,1.0000000000000395,1.0813513193796014,2.6666666666666665,1.6929449342983605,1.0414345170818702,0.48608879377195746,0.6686582127135751],"offset":0}},"exposure":0.0,"rate":null,"distribution":{"weights":[0.33297994756355886,6.55844693117154e-27,0.25969017845508746,0.20039216210175473,0.08120236977346665,0.10011934582383077,0.007098186643171927,0.018517809639129554],"means":[1.8711410792758587e-14,0.9500000000000188,1.8180476682540574e-14,9.549200692222892e-14,1e-12,1e-12,1e-12,1e-12],"shapes":[1.8653488433109149,1.0000000000000395,1.0739074997372422,2.6666666666666665,1.630953516406969,0.7928426385535651,0.45432559999671324,0.46654673148361125],"offset":0}},{"step":3,"mean":3.0627191302411723e-13,"p_no_failure":0.9999999999996938,"mtbf_hours":null,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"cumulative":{"mean":7.06767947631527e-13,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"distribution":{"weights":[0.30574611271713314,6.022121214971064e-27,0.23437203492483197,0.20199718457854082,0.07172319868224171,0.13912094960802288,0.008845722162890585,0.03819479732633887],"means":[4.7186421806132124e-14,2.395678287642283,4.5844882112699693e-14,1.5480996775929396e-13,2.5217666185707744e-12,2.5217666185707744e-12,2.5217666185707744e-12,2.5217666185707744e-12],"shapes":[1.9201077829823654,1.0000000000000395,1.0873108714344932,2.6666666666666665,1.6631670282236946,1.128324581544211,0.4875680926451792,0.7271894379918767],"offset":0}},"exposure":0.0,"rate":null,"distribution":{"weights":[0.27729061943207145,5.461828034738352e-27,0.1991496385552951,0.24997204889463073,0.1036009878909658,0.12921240250705265,0.009384352863417732,0.03138994985656662],"means":[1.8712268895459448e-14,0.9500000000000187,1.8176630626852938e-14,9.551313420518112e-14,1e-12,1e-12,1e-12,1e-12],"shapes":[1.8191007110772086,1.0000000000000397,1.0737433520688746,2.6666666666666665,1.594184038897035,0.7502428829229852,0.43960118762660944,0.4329681766354263],"offset":0}},{"step":4,"mean":3.6754881144186586e-13,"p_no_failure":0.9999999999996325,"mtbf_hours":null,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"cumulative":{"mean":1.0743167590733932e-12,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"distribution":{"weights":[0.2704307463010746,5.326654674022395e-27,0.19903599454827742,0.21839580710883216,0.07351305683754021,0.16957585581592882,0.010706651159871855,0.05834188822847496],"means":[6.03662064705891e-14,3.0647525072014563,5.864248860489325e-14,1.8016482518812706e-13,3.2260552707383116e-12,3.2260552707383116e-12,3.2260552707383116e-12,3.2260552707383116e-12],"shapes":[1.9123157019612342,1.0000000000000395,1.089922996871832,2.6666666666666665,1.6222786923178145,1.1755301558967373,0.48526602980879874,0.7577703392545188],"offset":0}},"exposure":0.0,"rate":null,"distribution":{"weights":[0.23596771285436735,4.647965233905882e-27,0.1597264038187814,0.27040060197577903,0.12187698238673353,0.15418412650568522,0.011453311175827326,0.046390861282826136],"means":[1.8712589611510756e-14,0.9500000000000188,1.817389100718136e-14,9.73559698915357e-14,1e-12,1e-12,1e-12,1e-12],"shapes":[1.773195069899735,1.0000000000000402,1.0736265077519012,2.666666666666667,1.568740331491664,0.7234091914941401,0.42579618659239904,0.4128939017751077],"offset":0}},{"step":5,"mean":4.216245013770293e-13,"p_no_failure":0.9999999999995783,"mtbf_hours":null,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"cumulative":{"mean":1.4959412604504222e-12,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"distribution":{"weights":[0.24005300722745304,4.728372010471406e-27,0.1705566498926835,0.22664765793990416,0.07331450991863402,0.1959251090270785,0.012442465212175673,0.08106060078207115],"means":[7.323131851420998e-14,3.717854304533727,7.113284601805517e-14,2.0571576047046482e-13,3.913530846877531e-12,3.913530846877531e-12,3.913530846877531e-12,3.913530846877531e-12],"shapes":[1.9007011763336912,1.0000000000000397,1.0914540859517066,2.6666666666666665,1.577917066607354,1.202656396984006,0.4814995100016008,0.773891929835644],"offset":0}},"exposure":0.0,"rate":null,"distribution":{"weights":[0.2032053341478678,4.002665830267156e-27,0.13112833473584432,0.2766591833093085,0.13707515359294656,0.1755182635943316,0.013343364607551401,0.0630703660121499],"means":[1.8712759459290488e-14,0.9500000000000187,1.817169765933393e-14,9.553992121905897e-14,1e-12,1e-12,1e-12,1e-12],"shapes":[1.7344809469094242,1.0000000000000397,1.073533010558573,2.666666666666667,1.5524350452375928,0.699847595768269,0.41282610476955006,0.3982225467060618],"offset":0}},{"step":6,"mean":4.713781502544236e-13,"p_no_failure":0.9999999999995288,"mtbf_hours":null,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"cumulative":{"mean":1.9673194107048462e-12,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":0,"0.95":0},"distribution":{"weights":[0.21442667022063186,4.223642048877995e-27,0.14789788501047915,0.22851614553800323,0.0718390380406166,0.2177570107840608,0.014034605129972838,0.10552864527623564],"means":[8.613305262793127e-14,4.372819348138757,8.365782260479259e-14,2.3250138012758695e-13,4.602967734882811e-12,4.602967734882811e-12,4.602967734882811e-12,4.602967734882811e-12],"shapes":[1.887954256302366,1.0000000000000397,1.0924002794931744,2.6666666666666665,1.533200350467784,1.218079175131929,0.4770621820407089,0.7816186411345996],"offset":0}},"exposure":0.0,"rate":null,"distribution":{"weights":[0.17647643684284853,3.476189128183464e-27,0.10935733840820733,0.2748408945284988,0.14977191034765547,0.1934846787126927,0.015069332518725376,0.08099940864137191],"means":[1.871286462291306e-14,0.9500000000000187,1.816985298665379e-14,9.737791621667324e-14,1e-12,1e-12,1e-12,1e-12],"shapes":[1.692697742133022,1.0000000000000397,1.0734544101037249,2.6666666666666665,1.5443622390713245,0.6773893469539203,0.40061640878206606,0.38637585020643345],"offset":0}}],"running":{"period":"2025-06","failures":0,"start":"2025-06-01","days":30,"counted":[0,0,0,0,0,0,0,0,0,0],"low":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"median":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"high":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"unreported":0.0,"exposure":0.0},"comparison":{"predecessor":"1.0","ratio":0.0,"low":0.0,"high":51.400331880744304,"basis":"exposure","verdict":"too-early"},"gate":{"verdict":"wait","baseline":"1.0","ratio":0.0,"low":0.0,"high":51.400331880744304,"reason":"Too few devices run 2.0+eu/b to judge it by: it needs at least 3; assuming that its devices are like the others and that only the days with a heartbeat were days in service.","cause":null,"lacks":null,"since":"2025-03-02","through":"2025-06-09","settled":false,"devices":1,"device_days":3,"failures":1,"silent":0,"rate":{"value":0.0,"low":0.0,"high":998.5774245179964},"baseline_rate":{"value":52.39194656663289,"low":5.948273253521787,"high":461.46435243467283},"outlier_devices":[],"outlier_site":null,"outlier_days":[],"days_needed":null,"devices_needed":2}}', true, NULL, NULL);
INSERT INTO public.series VALUES (5, 'radio', '', 2, '84712b004f65a4be41265fd51c2d5238', 'ok', 'month', '2025-01-01', '2025-06-01', 6, 0, 'steady', 24.81588055630621, 11, 46, 29.416647067737937, 3.998114089627112, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"radio","product":"radio","version":null,"status":"ok","period":"month","period_hours":730.0,"start":"2025-01-01","periods":["2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[1,6,7,12,0],"exposure":[6.0,6.0,7.0,7.0,7.0],"rates":[0.16666666666666666,1.0,1.0,1.7142857142857142,0.0],"trend":{"laplace":0.2291429298096788,"verdict":"steady"},"models":{"static":{"params":{"a":0.7762351410499998,"b":-0.0091191579516405},"converged":true,"on_bound":false,"fitted":[4.7000767543595385,4.743133519006702,5.584348840963189,5.635506302068476,5.687132409725272],"forecast":[5.73923145714097,5.791807776852452,5.844865741086385,5.898409762122807,5.952444292662054,6.00697382619505],"total":61.583930682182896,"lifetime":11,"rmsd":4.245576630330354,"chi2":16.479676744148723,"chi2_df":3,"chi2_p":0.0009040404157306168,"loglik":-17.765239311116748,"aic":39.530478622233495,"bic":38.749354447101695,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.","indicators":{"intensity":5.687132409725272,"mtbf_hours":128.35994441621662,"p_no_failure":0.003389298165921307,"p_failure":0.9966107018340787},"growth":null},"dynamic":{"params":{"a":43.44539988258396,"b":1.8712127901216904},"converged":true,"on_bound":false,"fitted":[2.4748551927706446,5.162852381207513,7.141597554799299,7.14545309204251,6.512548066648508],"forecast":[5.542527462162136,4.428632430709771,3.294435553603293,2.216381498558781,1.238747865719863,0.3839553349195626],"total":45.541986433141886,"lifetime":11,"rmsd":3.7114948967979053,"chi2":10.828145771961985,"chi2_df":3,"chi2_p":0.012692395686760106,"loglik":-15.414546018697303,"aic":34.8290920373946,"bic":34.04796786226281,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast. T was raised from 8 to 11 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":6.512548066648508,"mtbf_hours":112.09130320871061,"p_no_failure":0.001484691805502784,"p_failure":0.9985153081944972},"growth":null}},"forecast":[{"step":1,"mean":2.0173049906767706,"p_no_failure":0.483516873530048,"mtbf_hours":361.8689307634627,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":8},"cumulative":{"mean":2.0173049906767706,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":8},"distribution":{"weights":[0.1900505771760143,0.23972865439940869,0.5099593348481803,0.06026143357639664],"means":[3.5056817108582052,3.3295709400880558,0.29851650039067573,6.648088125048672],"shapes":[2.0895154209179636,1.2238853597875072,0.7944375593246779,0.5186117972254233],"offset":0}},"exposure":7.0,"rate":0.28818642723953863,"distribution":{"weights":[0.1900505771760143,0.23972865439940869,0.5099593348481803,0.06026143357639664],"means":[3.5056817108582052,3.3295709400880558,0.29851650039067573,6.648088125048672],"shapes":[2.0895154209179636,1.2238853597875072,0.7944375593246779,0.5186117972254233],"offset":0}},{"step":2,"mean":1.8607081583965848,"p_no_failure":0.5140173739393669,"mtbf_hours":392.32374873287915,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":8},"cumulative":{"mean":3.8741638275699044,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":5,"0.95":16},"distribution":{"weights":[0.1724706710006105,0.23151376488654793,0.5099593348481805,0.08605622926466121],"means":[6.835563158096527,6.465133919464867,0.5889408400609751,10.436505264602607],"shapes":[2.060905952598556,1.3096315789924284,0.7846554706328117,0.6500066972751154],"offset":0}},"exposure":7.0,"rate":0.2658154511995121,"distribution":{"weights":[0.17766489815291703,0.23481729953332744,0.5099593348481805,0.07755846746557521],"means":[3.352968337104197,3.106123131650004,0.29042433967029935,4.996583146424012],"shapes":[1.6515168663227344,0.9867149141843237,0.7130653470640235,0.38367363152156947],"offset":0}},{"step":3,"mean":1.7230065097876268,"p_no_failure":0.5413614340681165,"mtbf_hours":423.67802782705553,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":8},"cumulative":{"mean":5.588983847473125,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":7,"0.95":23},"distribution":{"weights":[0.15872309546124638,0.2210531382649161,0.5099593348481803,0.11026443142565716],"means":[9.927706168924992,9.473978043286282,0.8716905624311373,13.371930156585316],"shapes":[1.9572574331417916,1.2733106921212072,0.7622715950462262,0.696712660367845],"offset":0}},"exposure":7.0,"rate":0.2461437871125181,"distribution":{"weights":[0.16870184173154662,0.22721013402542298,0.5099593348481803,0.09412868939485006],"means":[3.235644329563996,2.883952699293804,0.2827497223701622,4.0125196149250595],"shapes":[1.3749320764605708,0.8236441385061335,0.6467745113219436,0.3293650486988615],"offset":0}},{"step":4,"mean":1.6029886918696394,"p_no_failure":0.5660762234723946,"mtbf_hours":455.3993448004723,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":8},"cumulative":{"mean":7.179242526218942,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":9,"0.95":30},"distribution":{"weights":[0.14629214501588675,0.2107634648819338,0.5099593348481803,0.13298505525399903],"means":[12.755650336248626,12.401229349981358,1.1471549496828264,15.900001934144205],"shapes":[1.8462099508660732,1.2142610034891654,0.7381506519765964,0.7152734939431774],"offset":0}},"exposure":7.0,"rate":0.22899838455280563,"distribution":{"weights":[0.16102176359718182,0.21901587025195018,0.5099593348481805,0.11000303130268768],"means":[3.1412944822103057,2.6759234652595847,0.2754643872516891,3.369239627383882],"shapes":[1.1847180361998955,0.704455689076525,0.5917271089108638,0.29792687505563514],"offset":0}},{"step":5,"mean":1.4988595145384787,"p_no_failure":0.5884711697446594,"mtbf_hours":487.0369723908234,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":7},"cumulative":{"mean":8.660825912424814,"quantiles":{"0.05":0,"0.25":0,"0.5":3,"0.75":11,"0.95":36},"distribution":{"weights":[0.13500107300962194,0.20072872015474674,0.5099593348481805,0.15431087198745103],"means":[15.318082176406042,15.270593116391447,1.4156975022182914,18.181956832918345],"shapes":[1.7408036400153921,1.1536563838209102,0.7143909108872858,0.7198833523566183],"offset":0}},"exposure":7.0,"rate":0.21412278779121124,"distribution":{"weights":[0.15377694273010553,0.2110526232622043,0.5099593348481805,0.12521109915950981],"means":[3.061860386150407,2.4881874173925773,0.2685425525354651,2.922518248526414],"shapes":[1.044737461727505,0.6139440312982888,0.5452854167068719,0.2759340878122389],"offset":0}},{"step":6,"mean":1.4086861632842287,"p_no_failure":0.6087856945060741,"mtbf_hours":518.2133671974664,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":7},"cumulative":{"mean":10.04783184605294,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":13,"0.95":43},"distribution":{"weights":[0.1248269593897376,0.19088489964393618,0.5099593348481805,0.17432880611814588],"means":[17.63036052008954,18.093273261404942,1.6776581797630818,20.293934938093127],"shapes":[1.644925747040829,1.0968478662984174,0.6915849934932384,0.7163405099148608],"offset":0}},"exposure":7.0,"rate":0.20124088046917551,"distribution":{"weights":[0.14676046886594515,0.20349896610322105,0.5099593348481803,0.13978123018265337],"means":[2.9938700893965877,2.321648377089832,0.2619606775447904,2.598789891145304],"shapes":[0.9362521940152527,0.5431909981291945,0.5055767644259977,0.25875132509811205],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'No target', 10, true, '{"nowcast":[{"step":1,"mean":24.81588055630621,"p_no_failure":0.0,"mtbf_hours":29.416647067737937,"quantiles":{"0.05":11,"0.25":17,"0.5":22,"0.75":29,"0.95":46},"cumulative":{"mean":24.81588055630621,"quantiles":{"0.05":11,"0.25":17,"0.5":22,"0.75":29,"0.95":46},"distribution":{"weights":[0.01782962168261419,1.8299742688062794e-13,0.6618850138280498,0.09630092852361029,0.019460606081245967,0.04368704372499074,0.1517011977960075,0.009135588363298556],"means":[12.063774465088438,13.013774465093313,18.156585907828617,37.41747703377748,17.090978543796222,15.474121286834475,12.130484613689037,14.344961735162585],"shapes":[5.138312631940213,5.74835487827446,5.3873702743028495,2.988893825158368,6.313366626813714,5.542024031386042,4.968528303380517,4.97601667815606],"offset":6}},"exposure":6.206896551724138,"rate":3.998114089627112,"distribution":{"weights":[0.01782962168261419,1.8299742688062794e-13,0.6618850138280498,0.09630092852361029,0.019460606081245967,0.04368704372499074,0.1517011977960075,0.009135588363298556],"means":[12.063774465088438,13.013774465093313,18.156585907828617,37.41747703377748,17.090978543796222,15.474121286834475,12.130484613689037,14.344961735162585],"shapes":[5.138312631940213,5.74835487827446,5.3873702743028495,2.988893825158368,6.313366626813714,5.542024031386042,4.968528303380517,4.97601667815606],"offset":6}},{"step":2,"mean":30.24956115511809,"p_no_failure":0.017223112752264985,"mtbf_hours":24.13258150280594,"quantiles":{"0.05":2,"0.25":14,"0.5":25,"0.75":39,"0.95":77},"cumulative":{"mean":55.06544171142429,"quantiles":{"0.05":11,"0.25":32,"0.5":49,"0.75":69,"0.95":121},"distribution":{"weights":[0.02358993640843254,6.049269063481224e-13,0.5833510831811688,0.14175365124923886,0.04725799940407879,0.06435528775897671,0.1161455078526297,0.023546534144869614],"means":[31.22311083831501,32.19591976533205,47.02927346035886,88.28958351608206,50.29658802569855,48.07190162516774,10.130287584732217,73.54617334430124],"shapes":[5.655925241171302,5.972031411043571,5.592154348527877,3.685349508690982,2.3406327729529277,1.5106129790664922,1.452239236747911,0.7355497278458197],"offset":6}},"exposure":6.413793103448276,"rate":4.716329427410885,"distribution":{"weights":[0.024695864275443458,3.8016743656899976e-13,0.5339171348434079,0.17691702069414622,0.051304467024064146,0.06862017244688871,0.1222298001524893,0.02231554056318012],"means":[18.587941360464633,19.537941360471944,27.897669993761774,55.46794719154616,29.307604621406476,27.530242972598863,6.194156771815012,41.78237506630228],"shapes":[4.794357827532335,5.212863762518672,5.418464091401719,3.082528782282221,1.9078769742567183,1.1644573112761796,1.3181351891985118,0.4451083698997283],"offset":0}},{"step":3,"mean":32.010471700435,"p_no_failure":0.022500979173033314,"mtbf_hours":22.805037265042234,"quantiles":{"0.05":2,"0.25":13,"0.5":25,"0.75":42,"0.95":88},"cumulative":{"mean":87.0759134118593,"quantiles":{"0.05":14,"0.25":47,"0.5":76,"0.75":111,"0.95":200},"distribution":{"weights":[0.02596118580213436,1.0649070338322711e-12,0.5196907789708914,0.1736153439149663,0.048624422908748084,0.06861823128412914,0.12974591948391856,0.03374411763414717],"means":[51.301087197707496,52.29182713501722,77.24394843209535,142.22228674913796,80.1425102396565,77.27613867212318,16.86391940906451,104.36418693074546],"shapes":[5.583244810034362,5.785591994557643,5.867168747944422,3.7821330043775245,2.2492310022268223,1.491344288833795,1.4832331477509493,0.8069084811601991],"offset":6}},"exposure":6.413793103448276,"rate":4.990879996304382,"distribution":{"weights":[0.026153597453239762,4.0237280660981265e-13,0.4248117569676148,0.23660623076097,0.057619294246584775,0.07838978525372717,0.14439469719091808,0.032024638126543006],"means":[19.000516250303328,19.950516250310635,28.406139678025088,57.73172739859327,28.836272520477156,26.32472677164424,6.559428025599145,34.79600140657307],"shapes":[4.2107928447860035,4.580237713271173,5.442511137227733,2.756381059784596,1.6386857962403745,1.0134022450051785,1.3029425768592,0.4037629658722473],"offset":0}},{"step":4,"mean":31.280336539503544,"p_no_failure":0.028871648849598957,"mtbf_hours":23.337344822939873,"quantiles":{"0.05":1,"0.25":11,"0.5":24,"0.75":41,"0.95":89},"cumulative":{"mean":118.35624995136283,"quantiles":{"0.05":16,"0.25":61,"0.5":102,"0.75":153,"0.95":283},"distribution":{"weights":[0.026772533555761445,1.4965345044505456e-12,0.46632408006051634,0.1960892677985304,0.049664405479231795,0.07240889774128868,0.14364861967414658,0.04509219568902818],"means":[71.01483218328862,72.01337194450973,106.83440881283522,196.0488627957282,107.24620106852382,105.08080077562803,23.614239942239536,130.07152947374723],"shapes":[5.409350982728447,5.554957653116453,6.014194395249407,3.733167927622876,2.1475905312066055,1.4426470357233554,1.4974898574784243,0.8457261976472444],"offset":6}},"exposure":6.206896551724138,"rate":5.039609775808905,"distribution":{"weights":[0.026085738152513194,3.8829794853274255e-13,0.3575511728278938,0.2621612182195347,0.06245690170299985,0.08558728133209476,0.1637010894428594,0.042456598321716034],"means":[18.67777728370152,19.62777728370859,27.844169670991917,56.142043749540875,27.515201443512886,24.285372128231323,6.589712953413143,29.2853049485022],"shapes":[3.796186220094573,4.140028380614054,5.477765248369169,2.7662015730736558,1.4525006604208404,0.9027699519785453,1.2967795586891668,0.38515569411350525],"offset":0}},{"step":5,"mean":32.10322160043787,"p_no_failure":0.03405443484047348,"mtbf_hours":22.739150889144508,"quantiles":{"0.05":1,"0.25":10,"0.5":24,"0.75":43,"0.95":93},"cumulative":{"mean":150.45947155180068,"quantiles":{"0.05":18,"0.25":72,"0.5":129,"0.75":197,"0.95":371},"distribution":{"weights":[0.02678000629006435,1.908682980353189e-12,0.4183423228702228,0.2131419825617946,0.050416604547520394,0.07582066055295465,0.15793960756330447,0.05755881561223001],"means":[91.46284649703928,92.46450265953514,137.47836112299112,252.95785188046395,133.2995081016654,133.37208177574584,30.70821467889166,154.5936892597051],"shapes":[5.21260555409875,5.323160739034225,6.11807959902945,3.6329777301014334,2.051015203872699,1.3890402391553183,1.5065264894101493,0.8674086950433836],"offset":6}},"exposure":6.413793103448276,"rate":5.005341002218808,"distribution":{"weights":[0.02526543790227028,3.8857873510506083e-13,0.30663656872192524,0.2746469968102921,0.06637571992924092,0.09152825085952207,0.1818408147723129,0.05370621100404796],"means":[19.484653282450637,20.43465328245794,29.009371863113067,58.07695300464577,28.033456255651906,23.88860104468951,6.944803465008597,27.089360233913368],"shapes":[3.518851253049975,3.8296299473980735,5.542354389302514,2.7770066935466424,1.3140057158905962,0.8179297494426354,1.3014370592394544,0.37452817750094863],"offset":0}},{"step":6,"mean":30.682045666357226,"p_no_failure":0.04133957625936942,"mtbf_hours":23.79241618822186,"quantiles":{"0.05":1,"0.25":9,"0.5":23,"0.75":42,"0.95":91},"cumulative":{"mean":181.14151721815793,"quantiles":{"0.05":20,"0.25":81,"0.5":153,"0.75":239,"0.95":460},"distribution":{"weights":[0.026270333126158944,2.2632189038440992e-12,0.3770919665708486,0.22472093698750417,0.050741717179235195,0.0784906833675992,0.17188836185134498,0.07079600091504569],"means":[111.43551344103487,112.43910863088425,167.3655902728127,309.5829759713477,156.63863679057903,160.50927862791957,37.70499724181939,176.62617104009672],"shapes":[5.025840039604933,5.114122131493177,6.194281273773019,3.519255158746999,1.9632533545606978,1.3368783311184118,1.5117214298057189,0.878253803026518],"offset":6}},"exposure":6.206896551724138,"rate":4.943218468468664,"distribution":{"weights":[0.02412469725134231,3.5903976056225047e-13,0.2663660641178299,0.2793187776250097,0.06937126459836064,0.09642123938399662,0.19882065268466442,0.06557730433843742],"means":[19.0410624093518,19.991062409358868,28.301502059509776,56.388330850139205,26.837246366543617,22.103322128334415,6.86015207578906,24.046476331589744],"shapes":[3.2575465750737913,3.5543212610905255,5.581368488816263,2.785181079318049,1.2051603982235068,0.7523002482493302,1.2987699799301877,0.3683025466067952],"offset":0}}],"running":{"period":"2025-06","failures":6,"start":"2025-06-01","days":30,"counted":[0,1,3,3,3,3,3,4,4,6],"low":[6,6,6,6,7,7,7,7,8,8,8,9,9,9,9,10,10,10,10,11,11],"median":[6,7,8,9,10,10,11,12,13,13,14,15,16,17,17,18,19,20,20,21,22],"high":[8,10,12,14,16,18,20,22,24,25,27,29,31,33,35,37,39,40,42,44,46],"unreported":0.1,"exposure":2.0689655172413794},"comparison":null,"gate":null}', true, NULL, NULL);
INSERT INTO public.series VALUES (6, 'valve', '1', 2, 'a5a7598c2991f5b836824461811152e6', 'ok', 'month', '2025-03-01', '2025-06-01', 4, 13, 'steady', 9.854599216587097, 5, 18, 74.07708664308501, 0.046926662936129036, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"valve 1","product":"valve","version":"1","status":"ok","period":"month","period_hours":730.0,"start":"2025-03-01","periods":["2025-03","2025-04","2025-05"],"counts":[17,10,13],"exposure":[465.0,450.0,417.0],"rates":[0.03655913978494624,0.022222222222222223,0.03117505995203837],"trend":{"laplace":-0.49763333040712177,"verdict":"steady"},"models":{"static":{"params":{"a":0.037770251971278875,"b":0.1208214179238894},"converged":true,"on_bound":false,"fitted":[15.56434181195706,13.348062935286125,10.96149302278253],"forecast":[9.556028076998963,8.399341366150582,7.412984673877003,6.555880062190338,5.80381968092186,5.140665303470954],"total":82.74261693363542,"lifetime":9,"rmsd":2.410127973621303,"chi2":1.3513128856179404,"chi2_df":1,"chi2_p":0.2450487274722169,"loglik":-7.330081645706851,"aic":18.660163291413703,"bic":16.85738786874992,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance.","indicators":{"intensity":10.96149302278253,"mtbf_hours":66.59676729098464,"p_no_failure":0.0000173573758168432,"p_failure":0.9999826426241831},"growth":null},"dynamic":{"params":{"a":0.35311753871237844,"b":1.0114154461047296},"converged":true,"on_bound":false,"fitted":[15.901234200429016,12.335395914673127,8.90890974385774],"forecast":[6.6551118399592,4.8423918993300115,3.3619113305032444,2.1480933047169684,1.1554016506618316,0.3487397626201988],"total":55.657189646751334,"lifetime":9,"rmsd":2.7927513222913913,"chi2":2.3967555876400417,"chi2_df":1,"chi2_p":0.12158718408305265,"loglik":-7.722042560812795,"aic":19.44408512162559,"bic":17.64130969896181,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":8.90890974385774,"mtbf_hours":81.9404417586899,"p_no_failure":0.00013517913355768905,"p_failure":0.9998648208664423},"growth":null}},"forecast":[{"step":1,"mean":11.329231027616618,"p_no_failure":0.020707323237420167,"mtbf_hours":64.43508815563217,"quantiles":{"0.05":2,"0.25":6,"0.5":10,"0.75":14,"0.95":24},"cumulative":{"mean":11.329231027616618,"quantiles":{"0.05":2,"0.25":6,"0.5":10,"0.75":14,"0.95":24},"distribution":{"weights":[0.45300799236169575,0.44234932034957863,0.004575782702311176,0.10006690458641437],"means":[10.47196386350107,10.576458528837428,10.908066239478664,18.557039679119537],"shapes":[6.0250812567206955,3.3362489243453,3.282742740452621,0.5084686334808861],"offset":0}},"exposure":410.2190602828627,"rate":0.027617514943856225,"distribution":{"weights":[0.45300799236169575,0.44234932034957863,0.004575782702311176,0.10006690458641437],"means":[10.47196386350107,10.576458528837428,10.908066239478664,18.557039679119537],"shapes":[6.0250812567206955,3.3362489243453,3.282742740452621,0.5084686334808861],"offset":0}},{"step":2,"mean":9.813897570753436,"p_no_failure":0.050409213234620845,"mtbf_hours":74.38431008037881,"quantiles":{"0.05":0,"0.25":4,"0.5":8,"0.75":13,"0.95":24},"cumulative":{"mean":21.1175572221047,"quantiles":{"0.05":4,"0.25":11,"0.5":18,"0.75":27,"0.95":46},"distribution":{"weights":[0.41460437114739673,0.4314921019885569,0.004575782702311177,0.14932774416173525],"means":[19.782878825805735,20.139226430321376,20.65846993236414,27.664272275863734],"shapes":[5.629655596619206,3.2934170062940935,3.220332268525262,0.7422509541787677],"offset":0}},"exposure":406.870053129379,"rate":0.024120471622994463,"distribution":{"weights":[0.42578551361905764,0.4358532833970714,0.004575782702311176,0.13378542028155976],"means":[9.46878107969887,9.393108271199608,9.750403692885476,12.285306889669993],"shapes":[3.9762742120509555,2.182739842598196,2.3126280261201906,0.3773856741322923],"offset":0}},{"step":3,"mean":8.575525424068918,"p_no_failure":0.08474578104120012,"mtbf_hours":85.12597933079526,"quantiles":{"0.05":0,"0.25":3,"0.5":7,"0.75":12,"0.95":23},"cumulative":{"mean":29.636032850261266,"quantiles":{"0.05":5,"0.25":16,"0.5":25,"0.75":38,"0.95":66},"distribution":{"weights":[0.3853774000687561,0.41427270650542436,0.004575782702311176,0.1957741107235084],"means":[28.036429375282573,28.952717793895886,29.437161676842173,34.235414219290384],"shapes":[4.991075179121001,3.003487360858977,2.9230094232071933,0.861021182521848],"offset":0}},"exposure":405.20581646657024,"rate":0.02116338185578934,"distribution":{"weights":[0.4011684901242524,0.4281117594281307,0.004575782702311177,0.16614396774530585],"means":[8.647455981073975,8.402605717847157,8.778691744478039,8.841818822430998],"shapes":[2.9257290069903075,1.623360476755701,1.772119222473454,0.33282955291934563],"offset":0}},{"step":4,"mean":7.546295346527878,"p_no_failure":0.12250370141470883,"mtbf_hours":96.7362084941295,"quantiles":{"0.05":0,"0.25":2,"0.5":5,"0.75":11,"0.95":22},"cumulative":{"mean":37.090907027486644,"quantiles":{"0.05":6,"0.25":19,"0.5":32,"0.75":48,"0.95":85},"distribution":{"weights":[0.36084119611675697,0.3950137569277117,0.004575782702311176,0.2395692642532201],"means":[35.36163106284219,37.168236473188756,37.383848657885494,39.56245686185657],"shapes":[4.445912232032138,2.719568530606501,2.6265403251041635,0.9312426880031962],"offset":0}},"exposure":404.3762526129792,"rate":0.018661569015899392,"distribution":{"weights":[0.3790127083049362,0.4192133797144869,0.004575782702311176,0.19719812927826563],"means":[7.965515045775345,7.554951773188671,7.946686981043313,6.712866605696692],"shapes":[2.2851123190002545,1.291133015836739,1.4273948469928421,0.3098910638805756],"offset":0}},{"step":5,"mean":6.68309728416217,"p_no_failure":0.16228020032967191,"mtbf_hours":109.23079059914011,"quantiles":{"0.05":0,"0.25":1,"0.5":5,"0.75":9,"0.95":21},"cumulative":{"mean":43.64731311350412,"quantiles":{"0.05":6,"0.25":21,"0.5":37,"0.75":58,"0.95":103},"distribution":{"weights":[0.3390940292537746,0.3754632704246759,0.004575782702311176,0.2808669176192383],"means":[41.879984408278226,44.89452988573396,44.61075820922271,44.09805330430505],"shapes":[4.009895067446045,2.4751291957218164,2.3661472559713155,0.9738572246594607],"offset":0}},"exposure":403.9621077801798,"rate":0.016543871703429292,"distribution":{"weights":[0.35880617018980815,0.4096168386200322,0.004575782702311176,0.2270012084878485],"means":[7.396684442627682,6.821185875693581,7.226909551337217,5.295037473368089],"shapes":[1.8537896984832065,1.0703004543469172,1.1883100985928268,0.2948931541121197],"offset":0}},{"step":6,"mean":5.9555618562149375,"p_no_failure":0.2028218267675135,"mtbf_hours":122.5744971884067,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":8,"0.95":20},"cumulative":{"mean":49.44143549723246,"quantiles":{"0.05":6,"0.25":23,"0.5":41,"0.75":66,"0.95":120},"distribution":{"weights":[0.3192130333503917,0.3563993862849891,0.004575782702311176,0.319811797662308],"means":[47.70099996695867,52.21626349587438,51.211769526202154,48.06100501328229],"shapes":[3.661507395310295,2.2694763508530555,2.1434047159206955,0.9982206280008459],"offset":0}},"exposure":403.755194446963,"rate":0.014750427828854239,"distribution":{"weights":[0.3401477169467864,0.3996721765386481,0.004575782702311176,0.2556043238122543],"means":[6.922821910887189,6.182500575429401,6.6010113169794415,4.301967655170963],"shapes":[1.5443960817205546,0.9125237784478969,1.0127385364957464,0.28328526831438156],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'No target', 10, true, '{"nowcast":[{"step":1,"mean":9.854599216587097,"p_no_failure":0.0,"mtbf_hours":74.07708664308501,"quantiles":{"0.05":5,"0.25":7,"0.5":9,"0.75":11,"0.95":18},"cumulative":{"mean":9.854599216587097,"quantiles":{"0.05":5,"0.25":7,"0.5":9,"0.75":11,"0.95":18},"distribution":{"weights":[0.26398278340529263,0.15746311423962864,0.32928272273117504,0.10708578654714494,0.06511609609072667,0.06440055477533861,0.0006965955221616066,0.011972346688531936],"means":[3.984494097521518,5.17396494868445,5.94644742267747,11.911226553315403,4.730674114049504,5.3411609897614545,5.467735705065314,8.23912969137621],"shapes":[12.445324502182222,9.533320502890364,3.9273220349450746,2.7191428093708536,10.025081256720696,7.3362489243453,7.28274274045262,4.508468633480886],"offset":4}},"exposure":210.0,"rate":0.046926662936129036,"distribution":{"weights":[0.26398278340529263,0.15746311423962864,0.32928272273117504,0.10708578654714494,0.06511609609072667,0.06440055477533861,0.0006965955221616066,0.011972346688531936],"means":[3.984494097521518,5.17396494868445,5.94644742267747,11.911226553315403,4.730674114049504,5.3411609897614545,5.467735705065314,8.23912969137621],"shapes":[12.445324502182222,9.533320502890364,3.9273220349450746,2.7191428093708536,10.025081256720696,7.3362489243453,7.28274274045262,4.508468633480886],"offset":4}},{"step":2,"mean":9.155163672175668,"p_no_failure":0.019115221532679017,"mtbf_hours":79.73642265059802,"quantiles":{"0.05":2,"0.25":5,"0.5":7,"0.75":12,"0.95":23},"cumulative":{"mean":19.009762888762765,"quantiles":{"0.05":8,"0.25":13,"0.5":17,"0.75":23,"0.95":38},"distribution":{"weights":[0.11767705369682624,0.2644003064177067,0.27911147923447904,0.1385098671617466,0.08304579182711713,0.08642842615869968,0.0009165351939986257,0.029910540309426106],"means":[10.419975300867023,12.107840636293151,15.611943592823927,26.06752656517884,12.226331993211156,12.446564051252684,12.767469997105758,17.09723747355123],"shapes":[14.735462908494338,14.055095743287957,4.075819645185086,4.2931694061728125,5.629655596619206,3.2934170062940935,3.220332268525262,0.7422509541787677],"offset":4}},"exposure":217.0,"rate":0.042189694341823354,"distribution":{"weights":[0.17459069674051608,0.18047944538580155,0.2518349379898476,0.18344484710407885,0.08926596391880118,0.09137667258549159,0.0009593131765638861,0.028048123098899234],"means":[6.010108343347219,7.336859401999034,9.009683327732143,16.562581427920403,6.785493348423223,6.731264896587002,6.987309015345767,8.80386477219537],"shapes":[12.497833354639083,11.182047621083703,3.957639716521699,3.2860279912379236,3.9762742120509555,2.182739842598196,2.3126280261201906,0.3773856741322923],"offset":0}},{"step":3,"mean":9.349038060838438,"p_no_failure":0.03469139073594933,"mtbf_hours":78.08289957207985,"quantiles":{"0.05":1,"0.25":4,"0.5":7,"0.75":12,"0.95":25},"cumulative":{"mean":28.358800949601203,"quantiles":{"0.05":11,"0.25":19,"0.5":25,"0.75":34,"0.95":58},"distribution":{"weights":[0.052566435742734854,0.2945387890868838,0.24222205443489106,0.1562103701464404,0.09806403908539234,0.10541680668225785,0.0011643644222148165,0.04981714039918486],"means":[17.199972358699124,19.475378404637564,25.788178180315487,40.46818061530283,19.147816073023122,19.77360625031709,20.104463016854346,23.381487202955178],"shapes":[14.815503754312079,15.076780825790474,4.148391120086941,5.031315944349081,4.991075179121001,3.003487360858977,2.9230094232071933,0.861021182521848],"offset":4}},"exposure":217.0,"rate":0.0430831247043246,"distribution":{"weights":[0.14474980872638377,0.14963204787844644,0.19437702241909957,0.23547971383399763,0.11062678733772446,0.11805670119396976,0.0012618242767656854,0.04581609433361265],"means":[6.001742101205679,7.328493140434917,8.998697460978525,16.70187734845141,6.222369087891618,6.046184472161984,6.31680117973671,6.362224941282654],"shapes":[10.961209385385445,10.308556623413848,3.9622673641049886,3.12728288742009,2.9257290069903075,1.623360476755701,1.772119222473454,0.33282955291934563],"offset":0}},{"step":4,"mean":9.003613717757752,"p_no_failure":0.05761581552541089,"mtbf_hours":81.07855610911285,"quantiles":{"0.05":0,"0.25":4,"0.5":7,"0.75":12,"0.95":25},"cumulative":{"mean":37.362414667358955,"quantiles":{"0.05":13,"0.25":24,"0.5":33,"0.75":45,"0.95":78},"distribution":{"weights":[0.024050402572080003,0.29161217767057707,0.21268729680889373,0.16680496089895955,0.11000069290434444,0.12041803274240598,0.001394905219389302,0.07303153118334989],"means":[24.0170208473587,26.93742256019078,36.01205506442356,54.92848474746113,25.356658752122193,26.652115876497597,26.80672425925117,28.368932311376746],"shapes":[14.432749830221132,15.18029497096331,4.1826247994002275,5.390565442257302,4.445912232032138,2.719568530606501,2.6265403251041635,0.9312426880031962],"offset":4}},"exposure":210.0,"rate":0.04287435103694168,"distribution":{"weights":[0.12443448609037705,0.1229023853759288,0.15508766942338048,0.26101987254663983,0.12755884435865444,0.1410886049051493,0.0015400052313642506,0.06636813206850589],"means":[5.805111499914626,7.118493706457457,8.700538615549855,16.415809426563634,5.5581576257785335,5.271675788599394,5.545019824774131,4.684087657969718],"shapes":[9.714229864080822,9.464843266932737,3.9560320943162566,2.940870595765504,2.2851123190002545,1.291133015836739,1.4273948469928421,0.3098910638805756],"offset":0}},{"step":5,"mean":9.032623333188088,"p_no_failure":0.0816915717174268,"mtbf_hours":80.81816024784293,"quantiles":{"0.05":0,"0.25":3,"0.5":7,"0.75":12,"0.95":27},"cumulative":{"mean":46.395038000547046,"quantiles":{"0.05":14,"0.25":29,"0.5":41,"0.75":57,"0.95":99},"distribution":{"weights":[0.01074099251988023,0.2759659593415032,0.18736782080690903,0.17385108780793881,0.11938623856717036,0.13219090785754786,0.0016110147575639526,0.09888597834148657],"means":[31.19405096582523,34.8360447831806,46.76825448540899,70.25466618190188,31.258425169329936,33.50842467525054,33.29662288399561,32.91394967791035],"shapes":[13.901077567800968,14.962291005598868,4.204007265361837,5.571071965292526,4.009895067446045,2.4751291957218164,2.3661472559713155,0.9738572246594607],"offset":4}},"exposure":217.0,"rate":0.041624992318839114,"distribution":{"weights":[0.1039207464797802,0.1074258698482827,0.12708523811046532,0.26975819408029655,0.14058382813321504,0.1604919536655872,0.0017928371985809427,0.08894133248379207],"means":[5.996959252028983,7.3237102912577985,8.983839852881452,17.018841922602867,5.338749462434688,4.923368396947556,5.21621001700585,3.82183107631329],"shapes":[8.825903133484662,8.941723178529633,3.9684741090589917,2.8610362260148787,1.8537896984832065,1.0703004543469172,1.1883100985928268,0.2948931541121197],"offset":0}},{"step":6,"mean":8.464732296730526,"p_no_failure":0.11379885084183435,"mtbf_hours":86.24017563815455,"quantiles":{"0.05":0,"0.25":2,"0.5":6,"0.75":11,"0.95":26},"cumulative":{"mean":54.85977029727757,"quantiles":{"0.05":14,"0.25":33,"0.5":48,"0.75":69,"0.95":120},"distribution":{"weights":[0.004915084243725068,0.25586408057374715,0.16608868697350376,0.17737366882081793,0.12633126467964773,0.14104807917103715,0.0018109048042775273,0.12656823073324366],"means":[38.35349182062394,42.74756246147831,57.49143067209859,85.71152505841538,36.52392354118153,39.98119152324965,39.21206590803617,36.79957387965393],"shapes":[13.356334477072851,14.619554327791779,4.2180590936270175,5.640261986205671,3.661507395310295,2.2694763508530555,2.1434047159206955,0.9982206280008459],"offset":4}},"exposure":210.0,"rate":0.040308249032050124,"distribution":{"weights":[0.09070542577707688,0.08958861441710933,0.10462043012293301,0.27186215174570927,0.15076142010277158,0.1771440521529612,0.0020280938660248386,0.11328981181541398],"means":[5.802516714652078,7.115898921194907,8.68843375345036,16.726137166397546,4.838020194030211,4.320645976244442,4.613122576841805,3.006433887466168],"shapes":[7.999116149186394,8.309356560671198,3.9612129246229033,2.705526859362899,1.5443960817205546,0.9125237784478969,1.0127385364957464,0.28328526831438156],"offset":0}}],"running":{"period":"2025-06","failures":4,"start":"2025-06-01","days":30,"counted":[0,0,1,2,2,3,3,4,4,4],"low":[4,4,4,4,4,4,4,4,4,4,4,4,4,4,5,5,5,5,5,5,5],"median":[4,4,5,5,5,5,6,6,6,6,7,7,7,7,8,8,8,8,9,9,9],"high":[5,6,6,7,8,9,9,10,10,11,12,12,13,14,14,15,16,16,17,17,18],"unreported":0.0,"exposure":70.0},"comparison":null,"gate":null}', true, NULL, NULL);
INSERT INTO public.series VALUES (7, 'valve', '', 2, 'd4a30e72991b05703babe4a008a7d0e9', 'ok', 'month', '2025-03-01', '2025-06-01', 57, 44, 'steady', 166.07925374508426, 101, 231, 4.395491812122904, 0.36906500832240946, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"valve","product":"valve","version":null,"status":"ok","period":"month","period_hours":730.0,"start":"2025-03-01","periods":["2025-03","2025-04","2025-05"],"counts":[17,10,44],"exposure":[465.0,450.0,465.0],"rates":[0.03655913978494624,0.022222222222222223,0.09462365591397849],"trend":{"laplace":3.9033065352625766,"verdict":"steady"},"models":{"static":{"params":{"a":0.007751527867619595,"b":-0.8208242312553196},"converged":true,"on_bound":false,"fitted":[8.190675114285762,18.01186548683966,42.29398124241443],"forecast":[93.00741274826134,218.39235769635195,496.268684302987,1091.3294279498186,2562.570011902921,5635.270073708626],"total":10165.334490152505,"lifetime":9,"rmsd":6.945134832444711,"chi2":13.107279090515272,"chi2_df":1,"chi2_p":0.00029415060174009327,"loglik":-12.997663435004727,"aic":29.995326870009453,"bic":28.19255144734567,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.","indicators":{"intensity":42.29398124241443,"mtbf_hours":17.260139115679205,"p_no_failure":4.2850641573115323e-19,"p_failure":1.0},"growth":null},"dynamic":{"params":{"a":0.5885454601161377,"b":1.275338485630332},"converged":true,"on_bound":false,"fitted":[14.411506594047465,15.351699443957475,13.792499583030853],"forecast":[10.770556657112436,8.477737388955658,6.05349727877614,3.8074601654951565,2.136669929016369,0.6268307093452913],"total":75.42845774973684,"lifetime":9,"rmsd":17.774833018365282,"chi2":68.48920806367256,"chi2_df":1,"chi2_p":1.2757385752768593e-16,"loglik":-29.352245542930575,"aic":62.70449108586115,"bic":60.90171566319737,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":13.792499583030853,"mtbf_hours":52.927317170132916,"p_no_failure":1.023277769890987e-6,"p_failure":0.9999989767222301},"growth":null}},"forecast":[{"step":1,"mean":21.871838561278835,"p_no_failure":0.025121407819508983,"mtbf_hours":33.376252204621125,"quantiles":{"0.05":2,"0.25":8,"0.5":16,"0.75":29,"0.95":59},"cumulative":{"mean":21.871838561278835,"quantiles":{"0.05":2,"0.25":8,"0.5":16,"0.75":29,"0.95":59},"distribution":{"weights":[0.31996069035368285,0.5033777413527023,0.09096711516336037,0.08569445313025445],"means":[16.42935337781165,20.564934955455747,37.68504867816159,33.08336230531328],"shapes":[2.187720543075222,1.4648168496926846,3.9718110895669483,0.44164171301713506],"offset":0}},"exposure":450.0,"rate":0.04860408569173075,"distribution":{"weights":[0.31996069035368285,0.5033777413527023,0.09096711516336037,0.08569445313025445],"means":[16.42935337781165,20.564934955455747,37.68504867816159,33.08336230531328],"shapes":[2.187720543075222,1.4648168496926846,3.9718110895669483,0.44164171301713506],"offset":0}},{"step":2,"mean":20.13402565583329,"p_no_failure":0.05004264218593677,"mtbf_hours":36.25703137953945,"quantiles":{"0.05":0,"0.25":6,"0.5":14,"0.75":27,"0.95":59},"cumulative":{"mean":41.97285287250467,"quantiles":{"0.05":4,"0.25":16,"0.5":32,"0.75":57,"0.95":113},"distribution":{"weights":[0.2870851608897094,0.48998749597293073,0.09096711516336038,0.13196022797399948],"means":[32.29720134074936,39.47838743759032,72.9329597383027,50.94253457427972],"shapes":[2.0522261197662988,1.5589621161291725,3.9505119545712084,0.6104363048379281],"offset":0}},"exposure":465.0,"rate":0.04329897990501783,"distribution":{"weights":[0.29822170846135954,0.4949288143017395,0.09096711516336038,0.11588236207354069],"means":[15.709310065190486,19.194971941295556,35.24791106014111,23.667302186730844],"shapes":[1.8357543131861496,1.1528720669114296,2.7076140043069183,0.34103356652675554],"offset":0}},{"step":3,"mean":18.098118588160975,"p_no_failure":0.07860726155430477,"mtbf_hours":40.335684421779355,"quantiles":{"0.05":0,"0.25":4,"0.5":12,"0.75":25,"0.95":56},"cumulative":{"mean":59.98819555135434,"quantiles":{"0.05":5,"0.25":22,"0.5":46,"0.75":82,"0.95":163},"distribution":{"weights":[0.2656872807213686,0.4678583231569992,0.09096711516336037,0.17548728095827176],"means":[46.66215979807604,57.02581852786155,104.95426202271857,64.75262974364952],"shapes":[1.8647946219685725,1.5431108406132785,3.5520525411362165,0.6832766768920915],"offset":0}},"exposure":465.0,"rate":0.03892068513583005,"distribution":{"weights":[0.28185165899391734,0.48234308886221305,0.09096711516336037,0.14483813698050915],"means":[14.887185648536349,17.392971298031043,32.021302284415874,17.95021447113124],"shapes":[1.5727627641179482,0.946325795910941,2.0266536501629098,0.3009300404493955],"offset":0}},{"step":4,"mean":15.870700547297824,"p_no_failure":0.11126529031212529,"mtbf_hours":45.99670933393619,"quantiles":{"0.05":0,"0.25":3,"0.5":10,"0.75":22,"0.95":52},"cumulative":{"mean":75.70667770318373,"quantiles":{"0.05":5,"0.25":27,"0.5":57,"0.75":104,"0.95":209},"distribution":{"weights":[0.24753064824044174,0.4450599255885484,0.09096711516336038,0.21644231100764955],"means":[58.99685979979103,73.06647478326457,133.21689768771841,76.07491332176501],"shapes":[1.7013933170554683,1.5080069465309793,3.149602171412606,0.7183429316407753],"offset":0}},"exposure":450.0,"rate":0.03526822343843961,"distribution":{"weights":[0.26848460705653254,0.4679348906553273,0.09096711516336037,0.1726133871247797],"means":[13.897700262070707,15.28982241266854,28.26263566499984,13.98367867917371],"shapes":[1.3711681972243392,0.798236899847902,1.601146921592482,0.27656144994800635],"offset":0}},{"step":5,"mean":14.974985071751583,"p_no_failure":0.1411595329727142,"mtbf_hours":48.74796178441959,"quantiles":{"0.05":0,"0.25":2,"0.5":8,"0.75":20,"0.95":52},"cumulative":{"mean":90.49428768318589,"quantiles":{"0.05":6,"0.25":31,"0.5":67,"0.75":125,"0.95":255},"distribution":{"weights":[0.23126643410743428,0.42278474291814216,0.09096711516336037,0.2549817078110633],"means":[70.24460555222696,88.8869747715269,159.96552250953187,86.74116094784561],"shapes":[1.5615471642143355,1.4636215242908752,2.796550287082613,0.732386362630245],"offset":0}},"exposure":465.0,"rate":0.03220426897150878,"distribution":{"weights":[0.25668135081601207,0.4530939928445177,0.09096711516336037,0.19925754117610991],"means":[14.03689380342209,14.388212671891194,26.748624821813447,12.142668381414763],"shapes":[1.2143278421296448,0.6869880212045141,1.3102885970506415,0.25810253271762157],"offset":0}},{"step":6,"mean":13.332043874203377,"p_no_failure":0.17600442982986697,"mtbf_hours":54.755295353663044,"quantiles":{"0.05":0,"0.25":1,"0.5":7,"0.75":18,"0.95":48},"cumulative":{"mean":103.56495839963468,"quantiles":{"0.05":6,"0.25":34,"0.5":75,"0.75":143,"0.95":297},"distribution":{"weights":[0.2165564736038743,0.4012242151088281,0.09096711516336037,0.2912521961239371],"means":[79.76887447278516,103.65247787699306,183.78136609651807,96.08355864100173],"shapes":[1.4488534676447553,1.4215154631505533,2.500304136354164,0.7352622146943859],"offset":0}},"exposure":450.0,"rate":0.02962676416489639,"distribution":{"weights":[0.24569851876793675,0.43851642620590275,0.09096711516336038,0.2248179398628002],"means":[13.40797148883062,12.718111787895937,23.815843586986222,10.204548736234225],"shapes":[1.090647298607789,0.6007267777314863,1.0991537902125073,0.24243845464212974],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'No target', 10, true, '{"nowcast":[{"step":1,"mean":166.07925374508426,"p_no_failure":0.0,"mtbf_hours":4.395491812122904,"quantiles":{"0.05":101,"0.25":144,"0.5":164,"0.75":187,"0.95":231},"cumulative":{"mean":166.07925374508426,"quantiles":{"0.05":101,"0.25":144,"0.5":164,"0.75":187,"0.95":231},"distribution":{"weights":[0.8397642513496315,9.196818489787034e-11,0.08824239701867212,0.07199335153972831,0.0],"means":[109.89543628219903,110.84543628225104,55.373916529944765,165.3856582179438,119.60695893872015],"shapes":[18.072505632058174,18.359493602725834,0.9903963070626408,7.687254930745677,45.47469296326872],"offset":57}},"exposure":450.0,"rate":0.36906500832240946,"distribution":{"weights":[0.8397642513496315,9.196818489787034e-11,0.08824239701867212,0.07199335153972831,0.0],"means":[109.89543628219903,110.84543628225104,55.373916529944765,165.3856582179438,119.60695893872015],"shapes":[18.072505632058174,18.359493602725834,0.9903963070626408,7.687254930745677,45.47469296326872],"offset":57}},{"step":2,"mean":173.07771126884683,"p_no_failure":0.0009167696132435714,"mtbf_hours":4.217758570114606,"quantiles":{"0.05":77,"0.25":135,"0.5":166,"0.75":204,"0.95":292},"cumulative":{"mean":339.1569650139311,"quantiles":{"0.05":185,"0.25":285,"0.5":333,"0.75":387,"0.95":505},"distribution":{"weights":[0.8019291126595699,2.2084805224181705e-10,0.08034000510808935,0.11773088201149277,0.0],"means":[278.708988261798,279.6665157732433,140.6661260925327,402.19690201340313,303.6561233774074],"shapes":[20.570206076898444,20.70635548339948,1.0051831680103478,8.76187432726502,1.0717193898080568],"offset":57}},"exposure":465.0,"rate":0.3722101317609609,"distribution":{"weights":[0.7723926239465978,1.2819091764141346e-10,0.07574928285789628,0.15185809306731496,0.0],"means":[166.82286785995774,167.77286786003657,84.30421213462648,249.17325268149875,181.77999857295987],"shapes":[17.387734214955994,17.575516364514055,0.9907881148109111,7.807679613775755,1.0663312613524183],"offset":0}},{"step":3,"mean":181.54036069070312,"p_no_failure":0.0008080079269004481,"mtbf_hours":4.021144373750184,"quantiles":{"0.05":81,"0.25":135,"0.5":170,"0.75":214,"0.95":327},"cumulative":{"mean":520.6973257046341,"quantiles":{"0.05":279,"0.25":429,"0.5":507,"0.75":596,"0.95":811},"distribution":{"weights":[0.7704116131173362,3.399469853594759e-10,0.07466830894754002,0.15492007759517676,0.0],"means":[449.8591496265848,450.8234482503958,227.18485710901638,646.5082180946907,490.2693538954413],"shapes":[20.530038764824305,20.61604991067709,1.010002500156432,8.893457783714304,1.0731722953424805],"offset":57}},"exposure":465.0,"rate":0.3904093778294691,"distribution":{"weights":[0.7078024652196109,1.174337364943264e-10,0.06586419762784369,0.2263333370351117,0.0],"means":[166.96653042961785,167.91653042969665,84.4988352730411,255.3560672726846,181.97387296162265],"shapes":[15.114965318064433,15.279273317356466,0.986234504127896,7.2155814169016015,1.0641432785483198],"offset":0}},{"step":4,"mean":182.93586755586313,"p_no_failure":0.0007659837002185998,"mtbf_hours":3.9904695003404944,"quantiles":{"0.05":79,"0.25":131,"0.5":169,"0.75":218,"0.95":344},"cumulative":{"mean":703.6331932604973,"quantiles":{"0.05":374,"0.25":570,"0.5":679,"0.75":809,"0.95":1133},"distribution":{"weights":[0.7433661275181047,4.4732559486802454e-10,0.07021694774474434,0.18641692428982537,0.0],"means":[617.2494424516324,618.2197465075434,311.732367302347,889.9512237034219,672.8012865333918],"shapes":[19.91851645953762,19.980128751979773,1.0100608680245406,8.807999514036801,1.072797245412328],"offset":57}},"exposure":450.0,"rate":0.4065241501241403,"distribution":{"weights":[0.6555006508715268,1.0523538262380418e-10,0.05868223073056766,0.2858171182926702,0.0],"means":[161.51850954839983,162.46850954847608,81.72973834176156,252.8340376207752,176.0599055572264],"shapes":[13.32356884693398,13.473955849923918,0.9776518047832828,6.678078178824615,1.0600453889756476],"offset":0}},{"step":5,"mean":195.4394822821813,"p_no_failure":0.0006963030246501848,"mtbf_hours":3.735171580868212,"quantiles":{"0.05":81,"0.25":136,"0.5":178,"0.75":235,"0.95":377},"cumulative":{"mean":899.0726755426787,"quantiles":{"0.05":473,"0.25":717,"0.5":861,"0.75":1037,"0.95":1487},"distribution":{"weights":[0.717949114981867,5.511036086875741e-10,0.06629809233827619,0.21575279212875315,0.0],"means":[791.1588216863423,792.1342721964933,399.4058045752933,1147.52191112503,862.474924240177],"shapes":[19.124452512669805,19.1710397093333,1.0075644153969765,8.642850897159462,1.0713344767921014],"offset":57}},"exposure":465.0,"rate":0.42029996189716406,"distribution":{"weights":[0.6120420496584833,1.0152733078304769e-10,0.053076181027641826,0.3348817692123475,0.0],"means":[166.62141039400316,167.57141039408197,84.18337661838127,265.74166997215747,181.6574582339723],"shapes":[12.056751205854493,12.189400093987595,0.9680021135734598,6.278851218277731,1.0550889039140985],"offset":0}},{"step":6,"mean":195.39945984107177,"p_no_failure":0.0006835056077628452,"mtbf_hours":3.7359366325461996,"quantiles":{"0.05":78,"0.25":132,"0.5":176,"0.75":237,"0.95":386},"cumulative":{"mean":1094.4721353837504,"quantiles":{"0.05":568,"0.25":860,"0.5":1041,"0.75":1267,"0.95":1849},"distribution":{"weights":[0.6952649945025096,6.452814989061524e-10,0.06297780015800065,0.2417572046942083,0.0],"means":[960.5345721257773,961.514710325542,484.6206368127506,1402.7533515128025,1047.2367425779184],"shapes":[18.320488111090313,18.35751873042699,1.0037498647542935,8.452594047086082,1.0693146136475953],"offset":57}},"exposure":450.0,"rate":0.4342210218690484,"distribution":{"weights":[0.5729433205922249,9.197207191774052e-11,0.048344495060085924,0.378712184255717,0.0],"means":[160.96405496014296,161.9140549602192,81.19161253170444,262.075043519989,175.52102413619915],"shapes":[10.886770136279482,11.011088555250328,0.9563787630554981,5.865596675387778,1.0493853689312294],"offset":0}}],"running":{"period":"2025-06","failures":57,"start":"2025-06-01","days":30,"counted":[7,12,19,26,32,39,43,52,57,57],"low":[57,58,61,63,65,67,69,72,74,76,78,81,83,85,87,90,92,94,96,99,101],"median":[59,64,70,75,80,85,91,96,101,106,112,117,122,127,133,138,143,148,154,159,164],"high":[62,71,79,88,96,105,113,122,130,138,147,155,164,172,181,189,197,206,214,223,231],"unreported":0.0,"exposure":150.0},"comparison":null,"gate":null}', true, NULL, NULL);
INSERT INTO public.series VALUES (8, 'лічильник', '0.9', 2, '91c644b7e9aff3651ec90f1653b71fe4', 'ok', 'month', '2025-03-01', '2025-06-01', 0, 1, 'steady', 0.7018123540087504, 0, 3, 1040.164077805473, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"лічильник 0.9","product":"лічильник","version":"0.9","status":"ok","period":"month","period_hours":730.0,"start":"2025-03-01","periods":["2025-03","2025-04","2025-05"],"counts":[2,0,1],"exposure":null,"rates":null,"trend":{"laplace":-0.7071067811865475,"verdict":"steady"},"models":{"static":{"params":{"a":44052.93154421342,"b":9.999999999999998},"converged":true,"on_bound":true,"fitted":[1.999999997938846,0.00009079985943139363,4.122307240628776e-9],"forecast":[1.8715245918392983e-13,8.496708501826726e-18,3.8574996919524125e-22,1.7513021507344774e-26,7.950899463623392e-31,3.609702771970805e-35],"total":2.0000908019207717,"lifetime":9,"rmsd":0.5773502691896257,"chi2":242582595.95498508,"chi2_df":1,"chi2_p":0.0,"loglik":-20.61379644389242,"aic":45.22759288778484,"bic":43.42481746512106,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.","indicators":{"intensity":4.122307240628776e-9,"mtbf_hours":177085296507.07285,"p_no_failure":0.9999999958776927,"p_failure":4.122307273313197e-9},"growth":null},"dynamic":{"params":{"a":4.457712299700803,"b":0.3150513837950615},"converged":true,"on_bound":false,"fitted":[2.1541395094149247,0.43354279866243983,0.25145217832827127],"forecast":[0.16241356624002767,0.10783443186682184,0.0705472417692321,0.04341248018888022,0.02284881066811595,0.006830666981175071],"total":3.2530216841198887,"lifetime":9,"rmsd":0.5072941907690989,"chi2":2.672923765558521,"chi2_df":1,"chi2_p":0.10206836100947363,"loglik":-3.37800143182204,"aic":10.756002863644081,"bic":8.9532274409803,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":0.25145217832827127,"mtbf_hours":2903.13651229135,"p_no_failure":0.7776706462309065,"p_failure":0.22232935376909346},"growth":null}},"forecast":[{"step":1,"mean":1.3414281809126645,"p_no_failure":0.4251132923008769,"mtbf_hours":544.1961115676961,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":1.3414281809126645,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"distribution":{"weights":[0.39149782467492295,0.5112941433578564,0.020812315002661678,0.07639571696455906],"means":[1.2404759729818127,1.2789312516108966,1.1046890824371616,2.3415362426940045],"shapes":[1.7297240408523713,0.927509378765254,0.7926553826486065,0.49602828819518563],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.39149782467492295,0.5112941433578564,0.020812315002661678,0.07639571696455906],"means":[1.2404759729818127,1.2789312516108966,1.1046890824371616,2.3415362426940045],"shapes":[1.7297240408523713,0.927509378765254,0.7926553826486065,0.49602828819518563],"offset":0}},{"step":2,"mean":1.3198220694584708,"p_no_failure":0.44448423562075406,"mtbf_hours":553.1048592781317,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":2.65881504414901,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":4,"0.95":9},"distribution":{"weights":[0.3282055342296532,0.5251349204967094,0.020812315002661678,0.1258472302709758],"means":[2.4615834509812076,2.542335111051215,2.202679681653806,3.734670375775692],"shapes":[1.7313665549990147,1.1164289017685516,0.9060804965373634,0.6436523464244476],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.366205880244543,0.5049065655356574,0.020812315002661678,0.10807523921713805],"means":[1.2421655307680897,1.2501883970677714,1.0979905992166445,1.9509898226882763],"shapes":[1.6034265306373574,0.8306451522856171,0.7661737896753992,0.41434820511962234],"offset":0}},{"step":3,"mean":1.299455234405427,"p_no_failure":0.46082724154351434,"mtbf_hours":561.7738731369346,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":3.9533047425113286,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":6,"0.95":12},"distribution":{"weights":[0.28260493708108514,0.5243115765036548,0.020812315002661674,0.1722711714125984],"means":[3.6390193940563673,3.8051439284120816,3.2946203413554263,4.9993867242414405],"shapes":[1.6707544989914187,1.1859602960121118,0.9419727960037634,0.7072184724438842],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.34644565422733115,0.4943456751372738,0.020812315002661674,0.13839635563273328],"means":[1.2464663973023997,1.22057636194769,1.0919406597016201,1.7450597462476725],"shapes":[1.5159259687343625,0.7610214568276994,0.7411798578460012,0.3784265443759658],"offset":0}},{"step":4,"mean":1.2811615949830086,"p_no_failure":0.47520341085143925,"mtbf_hours":569.7954128961238,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":5.226921791108175,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":7,"0.95":16},"distribution":{"weights":[0.24702075446549365,0.5163042917793016,0.020812315002661674,0.21586263875254302],"means":[4.768457293163506,5.067058415563883,4.381103104783822,6.215475619773841],"shapes":[1.5980031074198093,1.2150165363784073,0.9536997973869471,0.7381638777577385],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.33009733360811017,0.48167028964528935,0.020812315002661674,0.1674200617439388],"means":[1.2531278986281926,1.1916610906098755,1.0864827634283951,1.6181301688905976],"shapes":[1.451465106591968,0.7051375104083204,0.717583676270795,0.3560898013529747],"offset":0}},{"step":5,"mean":1.2651686158606186,"p_no_failure":0.4879920564036586,"mtbf_hours":576.9981888962876,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":6.481951425216397,"quantiles":{"0.05":0,"0.25":2,"0.5":4,"0.75":9,"0.95":20},"distribution":{"weights":[0.21835298366527078,0.5040308941975515,0.020812315002661674,0.256803807134516],"means":[5.848243271841224,6.328455440289251,5.462671379366058,7.4046494359475545],"shapes":[1.5249025926091462,1.2254839796345216,0.9550061544164008,0.7524065703070139],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.3156592221370774,0.46832388911210265,0.020812315002661674,0.19520457374815822],"means":[1.2619883805460015,1.1640855860197818,1.081568274582237,1.5323991187099109],"shapes":[1.4037905325031304,0.6587058485019281,0.6952956104271504,0.3397186687243861],"offset":0}},{"step":6,"mean":1.2514210884423316,"p_no_failure":0.49930914049278563,"mtbf_hours":583.3368214280657,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":7.72064776807564,"quantiles":{"0.05":0,"0.25":2,"0.5":5,"0.75":11,"0.95":24},"distribution":{"weights":[0.1947568365554279,0.4891660503327301,0.020812315002661674,0.2952647981091804],"means":[6.878373162915707,7.590046390164491,6.539826918107451,8.575812741756693],"shapes":[1.455128295344667,1.2261183152436081,0.9510196467025119,0.7570643829801469],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.30220123158099205,0.45518099720012617,0.020812315002661674,0.22180545621622],"means":[1.2729303466153041,1.1381402540905916,1.0771555387413922,1.470937908175772],"shapes":[1.370321510349906,0.620562918814109,0.6742281498066812,0.3266949475688344],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'No target', 10, true, '{"nowcast":[{"step":1,"mean":0.7018123540087504,"p_no_failure":0.6092664458663424,"mtbf_hours":1040.164077805473,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":0.7018123540087504,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"distribution":{"weights":[0.5294993728247391,0.0508703738831328,0.11100658112611676,0.1279046206492879,0.07095457442925927,0.09330127479579851,0.003923151984592648,0.012540050307072852],"means":[0.34905455009241787,1.3432940174382435,0.43965683963059154,2.1249014766622807,0.7379722864473246,0.6787020489152603,0.5848261657094916,0.8041564228274751],"shapes":[2.4628438631198413,1.6980525777583702,1.111050510283387,2.6666666666666665,1.7004539544497266,0.9190267827487204,0.7864518530371519,0.4935918425629519],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.5294993728247391,0.0508703738831328,0.11100658112611676,0.1279046206492879,0.07095457442925927,0.09330127479579851,0.003923151984592648,0.012540050307072852],"means":[0.34905455009241787,1.3432940174382435,0.43965683963059154,2.1249014766622807,0.7379722864473246,0.6787020489152603,0.5848261657094916,0.8041564228274751],"shapes":[2.4628438631198413,1.6980525777583702,1.111050510283387,2.6666666666666665,1.7004539544497266,0.9190267827487204,0.7864518530371519,0.4935918425629519],"offset":0}},{"step":2,"mean":1.2197137728360992,"p_no_failure":0.47773256651900603,"mtbf_hours":598.5010715281107,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":1.9215261268448498,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":7},"distribution":{"weights":[0.3989875721588519,0.10326338444174088,0.07121694005933843,0.17435196455370633,0.08276691717248619,0.1324285971324256,0.005248452485836716,0.031736171995613995],"means":[0.9696315861428567,2.146662640680956,1.2203343662283634,4.257686246038683,1.7759336432809578,1.834192724366289,1.589144967017628,2.694414753340822],"shapes":[2.5078253882799304,2.51148144302285,1.1209137613754698,2.6666666666666665,1.7313665549990147,1.1164289017685516,0.9060804965373634,0.6436523464244476],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.42835994504864633,0.06360135770659955,0.06530318782015142,0.18842089591912958,0.09313150689782253,0.12840511807057656,0.0052928758460560645,0.027485112691018016],"means":[0.5269735543995427,1.5442474735749694,0.6631366885298265,3.149872005702195,0.9583400460573399,0.9645297477264777,0.8471080024039103,1.5052033164820182],"shapes":[2.415013488443456,2.0092079618329457,1.11001607796319,2.6666666666666665,1.6034265306373574,0.8306451522856171,0.7661737896753992,0.41434820511962234],"offset":0}},{"step":3,"mean":1.3512357430415194,"p_no_failure":0.4567085366544988,"mtbf_hours":540.2462181446078,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":3.2727618698863683,"quantiles":{"0.05":0,"0.25":1,"0.5":2,"0.75":5,"0.95":10},"distribution":{"weights":[0.3011340670446776,0.13422077859236764,0.05156056692999368,0.19737486725753253,0.08922112560606398,0.16553026110270663,0.00657065014569319,0.054387683320964726],"means":[1.6512088657446125,2.987738314078795,2.0774405696268707,6.337234169549566,2.9640119384351844,3.099321770501856,2.683496010034738,4.072042583699093],"shapes":[2.503840045985766,2.9689014485013265,1.1253307469566314,2.666666666666667,1.6707544989914187,1.1859602960121118,0.9419727960037634,0.7072184724438842],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.35238282270277577,0.05232054540915421,0.040639403729024505,0.23365625232376847,0.11120939308086429,0.15868544411901375,0.006680773425245575,0.04442536521015343],"means":[0.527053072841205,1.5443269920166318,0.6629443714909533,3.1497271711070267,0.961658196924096,0.9416838399968911,0.8424404285823429,1.346326714248142],"shapes":[2.339325734339664,2.0030755529228736,1.1094587835971381,2.666666666666667,1.5159259687343625,0.7610214568276994,0.7411798578460012,0.3784265443759658],"offset":0}},{"step":4,"mean":1.3917795290194859,"p_no_failure":0.45380345765591135,"mtbf_hours":524.5083612591197,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":4.664541398905855,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":6,"0.95":14},"distribution":{"weights":[0.23001679576351045,0.15019510711357043,0.03969551453128093,0.2073921327800252,0.09206474630209349,0.192426841785812,0.007756759163112988,0.08045210256059451],"means":[2.343898638574565,3.8244882151615287,2.9483831894824832,8.368450467504537,4.157299690935018,4.417630082411381,3.819591424166747,5.418858403145217],"shapes":[2.4884629362562825,3.188428728897464,1.1274341204835654,2.6666666666666665,1.5980031074198093,1.2150165363784073,0.9536997973869471,0.7381638777577385],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.2972810770431258,0.04261795847082505,0.028737867650439196,0.25191084811724757,0.12525617553353285,0.18277087454672997,0.007897279728794882,0.06352791890930465],"means":[0.5100801221363608,1.5251365957340446,0.6414687667192414,3.102880723862266,0.9667975952806238,0.9193754907638563,0.838229620573028,1.2483995910127437],"shapes":[2.2651465768256283,1.9694266944986192,1.1091888536371541,2.6666666666666665,1.451465106591968,0.7051375104083204,0.717583676270795,0.3560898013529747],"offset":0}},{"step":5,"mean":1.4367949910910807,"p_no_failure":0.4495930187915927,"mtbf_hours":508.0752678888788,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":6.101336389996936,"quantiles":{"0.05":0,"0.25":2,"0.5":4,"0.75":8,"0.95":18},"distribution":{"weights":[0.17557621783156976,0.1577380754785492,0.031411297189417556,0.2110751408578312,0.09262517597674452,0.2138095366918934,0.008828568802889169,0.10893598717110532],"means":[3.066013844756663,4.682605729549953,3.85622948555375,10.436766570601103,5.31796526060351,5.754635130651695,4.967354344754578,6.73324734231124],"shapes":[2.4681094696335197,3.291360823697783,1.128720438024115,2.6666666666666665,1.5249025926091462,1.2254839796345216,0.9550061544164008,0.7524065703070139],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.25201357334398433,0.03741807704114088,0.0215688094253972,0.2573510873352255,0.1362538148646462,0.20215128216992548,0.008983603571214253,0.08425975224846627],"means":[0.5270985322848599,1.5443724514602866,0.6627924795169692,3.149586180537648,0.9736335236966566,0.8981007816495594,0.8344380554792371,1.1822574412399878],"shapes":[2.203439539543019,1.9909119945828482,1.1090195579005724,2.6666666666666665,1.4037905325031304,0.6587058485019281,0.6952956104271504,0.3397186687243861],"offset":0}},{"step":6,"mean":1.424718825523473,"p_no_failure":0.45657192839474914,"mtbf_hours":512.381802586052,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":7.526055215520408,"quantiles":{"0.05":0,"0.25":2,"0.5":5,"0.75":10,"0.95":22},"distribution":{"weights":[0.13553051183860015,0.15864599937605534,0.02554715986951695,0.20973813592143697,0.0916405299460949,0.2301713093977659,0.009792989093382469,0.13893336455714728],"means":[3.7782421616809114,5.526342718915066,4.751589937316607,12.455826241976851,6.443928143994213,7.1106513690613955,6.126764823061755,8.034155718996017],"shapes":[2.446501169464229,3.3288778799013623,1.1295376506279151,2.6666666666666665,1.455128295344667,1.2261183152436081,0.9510196467025119,0.7570643829801469],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.21784974304158,0.0312307510258351,0.016797144315098503,0.25565225069707653,0.14459425679484172,0.21779050221920715,0.009958070667834041,0.1061272812385269],"means":[0.5101047847360125,1.5251612583336964,0.6413721942379945,3.1027842669654264,0.9820753327849497,0.8780837629994024,0.8310335966014136,1.1348396552243478],"shapes":[2.1375064450873182,1.9580993844706802,1.1089005287532765,2.666666666666667,1.370321510349906,0.620562918814109,0.6742281498066812,0.3266949475688344],"offset":0}}],"running":{"period":"2025-06","failures":0,"start":"2025-06-01","days":30,"counted":[0,0,0,0,0,0,0,0,0,0],"low":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"median":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"high":[0,1,1,1,1,1,1,1,2,2,2,2,2,2,2,2,3,3,3,3,3],"unreported":0.0,"exposure":null},"comparison":null,"gate":null}', true, NULL, NULL);
INSERT INTO public.series VALUES (9, 'лічильник', '', 2, 'b24d7786ed2ee5ee2ee272f6813e3c58', 'ok', 'month', '2025-03-01', '2025-06-01', 0, 1, 'steady', 0.7018123540087504, 0, 3, 1040.164077805473, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"лічильник","product":"лічильник","version":null,"status":"ok","period":"month","period_hours":730.0,"start":"2025-03-01","periods":["2025-03","2025-04","2025-05"],"counts":[2,0,1],"exposure":null,"rates":null,"trend":{"laplace":-0.7071067811865475,"verdict":"steady"},"models":{"static":{"params":{"a":44052.93154421342,"b":9.999999999999998},"converged":true,"on_bound":true,"fitted":[1.999999997938846,0.00009079985943139363,4.122307240628776e-9],"forecast":[1.8715245918392983e-13,8.496708501826726e-18,3.8574996919524125e-22,1.7513021507344774e-26,7.950899463623392e-31,3.609702771970805e-35],"total":2.0000908019207717,"lifetime":9,"rmsd":0.5773502691896257,"chi2":242582595.95498508,"chi2_df":1,"chi2_p":0.0,"loglik":-20.61379644389242,"aic":45.22759288778484,"bic":43.42481746512106,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.","indicators":{"intensity":4.122307240628776e-9,"mtbf_hours":177085296507.07285,"p_no_failure":0.9999999958776927,"p_failure":4.122307273313197e-9},"growth":null},"dynamic":{"params":{"a":4.457712299700803,"b":0.3150513837950615},"converged":true,"on_bound":false,"fitted":[2.1541395094149247,0.43354279866243983,0.25145217832827127],"forecast":[0.16241356624002767,0.10783443186682184,0.0705472417692321,0.04341248018888022,0.02284881066811595,0.006830666981175071],"total":3.2530216841198887,"lifetime":9,"rmsd":0.5072941907690989,"chi2":2.672923765558521,"chi2_df":1,"chi2_p":0.10206836100947363,"loglik":-3.37800143182204,"aic":10.756002863644081,"bic":8.9532274409803,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits. T was raised from 5 to 9 to reach the last period forecast, so the whole curve moves with the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime.","indicators":{"intensity":0.25145217832827127,"mtbf_hours":2903.13651229135,"p_no_failure":0.7776706462309065,"p_failure":0.22232935376909346},"growth":null}},"forecast":[{"step":1,"mean":1.3414281809126645,"p_no_failure":0.4251132923008769,"mtbf_hours":544.1961115676961,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":1.3414281809126645,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"distribution":{"weights":[0.39149782467492295,0.5112941433578564,0.020812315002661678,0.07639571696455906],"means":[1.2404759729818127,1.2789312516108966,1.1046890824371616,2.3415362426940045],"shapes":[1.7297240408523713,0.927509378765254,0.7926553826486065,0.49602828819518563],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.39149782467492295,0.5112941433578564,0.020812315002661678,0.07639571696455906],"means":[1.2404759729818127,1.2789312516108966,1.1046890824371616,2.3415362426940045],"shapes":[1.7297240408523713,0.927509378765254,0.7926553826486065,0.49602828819518563],"offset":0}},{"step":2,"mean":1.3198220694584708,"p_no_failure":0.44448423562075406,"mtbf_hours":553.1048592781317,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":2.65881504414901,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":4,"0.95":9},"distribution":{"weights":[0.3282055342296532,0.5251349204967094,0.020812315002661678,0.1258472302709758],"means":[2.4615834509812076,2.542335111051215,2.202679681653806,3.734670375775692],"shapes":[1.7313665549990147,1.1164289017685516,0.9060804965373634,0.6436523464244476],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.366205880244543,0.5049065655356574,0.020812315002661678,0.10807523921713805],"means":[1.2421655307680897,1.2501883970677714,1.0979905992166445,1.9509898226882763],"shapes":[1.6034265306373574,0.8306451522856171,0.7661737896753992,0.41434820511962234],"offset":0}},{"step":3,"mean":1.299455234405427,"p_no_failure":0.46082724154351434,"mtbf_hours":561.7738731369346,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":3.9533047425113286,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":6,"0.95":12},"distribution":{"weights":[0.28260493708108514,0.5243115765036548,0.020812315002661674,0.1722711714125984],"means":[3.6390193940563673,3.8051439284120816,3.2946203413554263,4.9993867242414405],"shapes":[1.6707544989914187,1.1859602960121118,0.9419727960037634,0.7072184724438842],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.34644565422733115,0.4943456751372738,0.020812315002661674,0.13839635563273328],"means":[1.2464663973023997,1.22057636194769,1.0919406597016201,1.7450597462476725],"shapes":[1.5159259687343625,0.7610214568276994,0.7411798578460012,0.3784265443759658],"offset":0}},{"step":4,"mean":1.2811615949830086,"p_no_failure":0.47520341085143925,"mtbf_hours":569.7954128961238,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":5.226921791108175,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":7,"0.95":16},"distribution":{"weights":[0.24702075446549365,0.5163042917793016,0.020812315002661674,0.21586263875254302],"means":[4.768457293163506,5.067058415563883,4.381103104783822,6.215475619773841],"shapes":[1.5980031074198093,1.2150165363784073,0.9536997973869471,0.7381638777577385],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.33009733360811017,0.48167028964528935,0.020812315002661674,0.1674200617439388],"means":[1.2531278986281926,1.1916610906098755,1.0864827634283951,1.6181301688905976],"shapes":[1.451465106591968,0.7051375104083204,0.717583676270795,0.3560898013529747],"offset":0}},{"step":5,"mean":1.2651686158606186,"p_no_failure":0.4879920564036586,"mtbf_hours":576.9981888962876,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":6.481951425216397,"quantiles":{"0.05":0,"0.25":2,"0.5":4,"0.75":9,"0.95":20},"distribution":{"weights":[0.21835298366527078,0.5040308941975515,0.020812315002661674,0.256803807134516],"means":[5.848243271841224,6.328455440289251,5.462671379366058,7.4046494359475545],"shapes":[1.5249025926091462,1.2254839796345216,0.9550061544164008,0.7524065703070139],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.3156592221370774,0.46832388911210265,0.020812315002661674,0.19520457374815822],"means":[1.2619883805460015,1.1640855860197818,1.081568274582237,1.5323991187099109],"shapes":[1.4037905325031304,0.6587058485019281,0.6952956104271504,0.3397186687243861],"offset":0}},{"step":6,"mean":1.2514210884423316,"p_no_failure":0.49930914049278563,"mtbf_hours":583.3368214280657,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":7.72064776807564,"quantiles":{"0.05":0,"0.25":2,"0.5":5,"0.75":11,"0.95":24},"distribution":{"weights":[0.1947568365554279,0.4891660503327301,0.020812315002661674,0.2952647981091804],"means":[6.878373162915707,7.590046390164491,6.539826918107451,8.575812741756693],"shapes":[1.455128295344667,1.2261183152436081,0.9510196467025119,0.7570643829801469],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.30220123158099205,0.45518099720012617,0.020812315002661674,0.22180545621622],"means":[1.2729303466153041,1.1381402540905916,1.0771555387413922,1.470937908175772],"shapes":[1.370321510349906,0.620562918814109,0.6742281498066812,0.3266949475688344],"offset":0}}],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'No target', 10, true, '{"nowcast":[{"step":1,"mean":0.7018123540087504,"p_no_failure":0.6092664458663424,"mtbf_hours":1040.164077805473,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":0.7018123540087504,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"distribution":{"weights":[0.5294993728247391,0.0508703738831328,0.11100658112611676,0.1279046206492879,0.07095457442925927,0.09330127479579851,0.003923151984592648,0.012540050307072852],"means":[0.34905455009241787,1.3432940174382435,0.43965683963059154,2.1249014766622807,0.7379722864473246,0.6787020489152603,0.5848261657094916,0.8041564228274751],"shapes":[2.4628438631198413,1.6980525777583702,1.111050510283387,2.6666666666666665,1.7004539544497266,0.9190267827487204,0.7864518530371519,0.4935918425629519],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.5294993728247391,0.0508703738831328,0.11100658112611676,0.1279046206492879,0.07095457442925927,0.09330127479579851,0.003923151984592648,0.012540050307072852],"means":[0.34905455009241787,1.3432940174382435,0.43965683963059154,2.1249014766622807,0.7379722864473246,0.6787020489152603,0.5848261657094916,0.8041564228274751],"shapes":[2.4628438631198413,1.6980525777583702,1.111050510283387,2.6666666666666665,1.7004539544497266,0.9190267827487204,0.7864518530371519,0.4935918425629519],"offset":0}},{"step":2,"mean":1.2197137728360992,"p_no_failure":0.47773256651900603,"mtbf_hours":598.5010715281107,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":1.9215261268448498,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":7},"distribution":{"weights":[0.3989875721588519,0.10326338444174088,0.07121694005933843,0.17435196455370633,0.08276691717248619,0.1324285971324256,0.005248452485836716,0.031736171995613995],"means":[0.9696315861428567,2.146662640680956,1.2203343662283634,4.257686246038683,1.7759336432809578,1.834192724366289,1.589144967017628,2.694414753340822],"shapes":[2.5078253882799304,2.51148144302285,1.1209137613754698,2.6666666666666665,1.7313665549990147,1.1164289017685516,0.9060804965373634,0.6436523464244476],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.42835994504864633,0.06360135770659955,0.06530318782015142,0.18842089591912958,0.09313150689782253,0.12840511807057656,0.0052928758460560645,0.027485112691018016],"means":[0.5269735543995427,1.5442474735749694,0.6631366885298265,3.149872005702195,0.9583400460573399,0.9645297477264777,0.8471080024039103,1.5052033164820182],"shapes":[2.415013488443456,2.0092079618329457,1.11001607796319,2.6666666666666665,1.6034265306373574,0.8306451522856171,0.7661737896753992,0.41434820511962234],"offset":0}},{"step":3,"mean":1.3512357430415194,"p_no_failure":0.4567085366544988,"mtbf_hours":540.2462181446078,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":3.2727618698863683,"quantiles":{"0.05":0,"0.25":1,"0.5":2,"0.75":5,"0.95":10},"distribution":{"weights":[0.3011340670446776,0.13422077859236764,0.05156056692999368,0.19737486725753253,0.08922112560606398,0.16553026110270663,0.00657065014569319,0.054387683320964726],"means":[1.6512088657446125,2.987738314078795,2.0774405696268707,6.337234169549566,2.9640119384351844,3.099321770501856,2.683496010034738,4.072042583699093],"shapes":[2.503840045985766,2.9689014485013265,1.1253307469566314,2.666666666666667,1.6707544989914187,1.1859602960121118,0.9419727960037634,0.7072184724438842],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.35238282270277577,0.05232054540915421,0.040639403729024505,0.23365625232376847,0.11120939308086429,0.15868544411901375,0.006680773425245575,0.04442536521015343],"means":[0.527053072841205,1.5443269920166318,0.6629443714909533,3.1497271711070267,0.961658196924096,0.9416838399968911,0.8424404285823429,1.346326714248142],"shapes":[2.339325734339664,2.0030755529228736,1.1094587835971381,2.666666666666667,1.5159259687343625,0.7610214568276994,0.7411798578460012,0.3784265443759658],"offset":0}},{"step":4,"mean":1.3917795290194859,"p_no_failure":0.45380345765591135,"mtbf_hours":524.5083612591197,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":4.664541398905855,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":6,"0.95":14},"distribution":{"weights":[0.23001679576351045,0.15019510711357043,0.03969551453128093,0.2073921327800252,0.09206474630209349,0.192426841785812,0.007756759163112988,0.08045210256059451],"means":[2.343898638574565,3.8244882151615287,2.9483831894824832,8.368450467504537,4.157299690935018,4.417630082411381,3.819591424166747,5.418858403145217],"shapes":[2.4884629362562825,3.188428728897464,1.1274341204835654,2.6666666666666665,1.5980031074198093,1.2150165363784073,0.9536997973869471,0.7381638777577385],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.2972810770431258,0.04261795847082505,0.028737867650439196,0.25191084811724757,0.12525617553353285,0.18277087454672997,0.007897279728794882,0.06352791890930465],"means":[0.5100801221363608,1.5251365957340446,0.6414687667192414,3.102880723862266,0.9667975952806238,0.9193754907638563,0.838229620573028,1.2483995910127437],"shapes":[2.2651465768256283,1.9694266944986192,1.1091888536371541,2.6666666666666665,1.451465106591968,0.7051375104083204,0.717583676270795,0.3560898013529747],"offset":0}},{"step":5,"mean":1.4367949910910807,"p_no_failure":0.4495930187915927,"mtbf_hours":508.0752678888788,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":6.101336389996936,"quantiles":{"0.05":0,"0.25":2,"0.5":4,"0.75":8,"0.95":18},"distribution":{"weights":[0.17557621783156976,0.1577380754785492,0.031411297189417556,0.2110751408578312,0.09262517597674452,0.2138095366918934,0.008828568802889169,0.10893598717110532],"means":[3.066013844756663,4.682605729549953,3.85622948555375,10.436766570601103,5.31796526060351,5.754635130651695,4.967354344754578,6.73324734231124],"shapes":[2.4681094696335197,3.291360823697783,1.128720438024115,2.6666666666666665,1.5249025926091462,1.2254839796345216,0.9550061544164008,0.7524065703070139],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.25201357334398433,0.03741807704114088,0.0215688094253972,0.2573510873352255,0.1362538148646462,0.20215128216992548,0.008983603571214253,0.08425975224846627],"means":[0.5270985322848599,1.5443724514602866,0.6627924795169692,3.149586180537648,0.9736335236966566,0.8981007816495594,0.8344380554792371,1.1822574412399878],"shapes":[2.203439539543019,1.9909119945828482,1.1090195579005724,2.6666666666666665,1.4037905325031304,0.6587058485019281,0.6952956104271504,0.3397186687243861],"offset":0}},{"step":6,"mean":1.424718825523473,"p_no_failure":0.45657192839474914,"mtbf_hours":512.381802586052,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":7.526055215520408,"quantiles":{"0.05":0,"0.25":2,"0.5":5,"0.75":10,"0.95":22},"distribution":{"weights":[0.13553051183860015,0.15864599937605534,0.02554715986951695,0.20973813592143697,0.0916405299460949,0.2301713093977659,0.009792989093382469,0.13893336455714728],"means":[3.7782421616809114,5.526342718915066,4.751589937316607,12.455826241976851,6.443928143994213,7.1106513690613955,6.126764823061755,8.034155718996017],"shapes":[2.446501169464229,3.3288778799013623,1.1295376506279151,2.6666666666666665,1.455128295344667,1.2261183152436081,0.9510196467025119,0.7570643829801469],"offset":0}},"exposure":null,"rate":null,"distribution":{"weights":[0.21784974304158,0.0312307510258351,0.016797144315098503,0.25565225069707653,0.14459425679484172,0.21779050221920715,0.009958070667834041,0.1061272812385269],"means":[0.5101047847360125,1.5251612583336964,0.6413721942379945,3.1027842669654264,0.9820753327849497,0.8780837629994024,0.8310335966014136,1.1348396552243478],"shapes":[2.1375064450873182,1.9580993844706802,1.1089005287532765,2.666666666666667,1.370321510349906,0.620562918814109,0.6742281498066812,0.3266949475688344],"offset":0}}],"running":{"period":"2025-06","failures":0,"start":"2025-06-01","days":30,"counted":[0,0,0,0,0,0,0,0,0,0],"low":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"median":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"high":[0,1,1,1,1,1,1,1,2,2,2,2,2,2,2,2,3,3,3,3,3],"unreported":0.0,"exposure":null},"comparison":null,"gate":null}', true, NULL, NULL);
INSERT INTO public.series VALUES (10, 'pump', '7.1', 2, '2c9448312b181d4effc36af2d1722e6e', 'too-short', 'month', '2025-06-01', '2025-06-01', 2, NULL, 'steady', 52.31260968637369, 12, 126, 13.954570501768512, 0.8866544014639609, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"pump 7.1","product":"pump","version":"7.1","status":"too-short","period":"month","period_hours":730.0,"start":"2025-06-01","periods":[],"counts":[],"exposure":null,"rates":null,"trend":{"laplace":null,"verdict":"steady"},"models":{},"forecast":[],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'Too new', 8, true, '{"nowcast":[{"step":1,"mean":52.31260968637369,"p_no_failure":0.0,"mtbf_hours":13.954570501768512,"quantiles":{"0.05":12,"0.25":26,"0.5":43,"0.75":67,"0.95":126},"cumulative":{"mean":52.31260968637369,"quantiles":{"0.05":12,"0.25":26,"0.5":43,"0.75":67,"0.95":126},"distribution":{"weights":[0.831468936379733,3.693625763018451e-11,0.018670419829750512,0.14986064375358024,0.0],"means":[42.20175067595129,43.15175067597239,52.49999999161208,95.04141674046669,42.000000000001],"shapes":[2.5558951411926643,2.668804816501625,2.8301886774609533,2.666666666666667,3.0],"offset":2}},"exposure":59.0,"rate":0.8866544014639609,"distribution":{"weights":[0.831468936379733,3.693625763018451e-11,0.018670419829750512,0.14986064375358024,0.0],"means":[42.20175067595129,43.15175067597239,52.49999999161208,95.04141674046669,42.000000000001],"shapes":[2.5558951411926643,2.668804816501625,2.8301886774609533,2.666666666666667,3.0],"offset":2}},{"step":2,"mean":61.64151269071442,"p_no_failure":0.00042808881566066897,"mtbf_hours":11.84266848970379,"quantiles":{"0.05":11,"0.25":28,"0.5":49,"0.75":80,"0.95":158},"cumulative":{"mean":113.95412237708811,"quantiles":{"0.05":24,"0.25":55,"0.5":91,"0.75":145,"0.95":285},"distribution":{"weights":[0.7547114904030501,7.065625427162848e-11,0.01628763384972198,0.22900087567657165,0.0],"means":[87.07337324829872,88.0034434307933,108.30422517531849,194.21247790775223,86.6433801546507],"shapes":[2.609244406005881,2.66448993648602,2.9038093575556907,2.6666666666666665,1.0],"offset":2}},"exposure":62.0,"rate":0.9942179466244262,"distribution":{"weights":[0.7317163511186924,3.599428274278743e-11,0.015602156983312767,0.2526814918620006,0.0],"means":[46.73200011524724,47.682000115270604,58.1249999902289,105.03368693178011,46.500000000001],"shapes":[2.5151687159144442,2.6157494280950053,2.8301886773683007,2.6666666666666665,1.0],"offset":0}},{"step":3,"mean":66.93909269589653,"p_no_failure":0.0004444937050600384,"mtbf_hours":10.905436130070973,"quantiles":{"0.05":12,"0.25":30,"0.5":52,"0.75":88,"0.95":174},"cumulative":{"mean":180.89321507298465,"quantiles":{"0.05":37,"0.25":86,"0.5":143,"0.75":232,"0.95":459},"distribution":{"weights":[0.7000338031310054,9.997760886725529e-11,0.014676236041069662,0.2852899607279474,0.0],"means":[132.25469802975186,133.18073297203438,164.49304891821234,294.0738495979686,131.5944391570663],"shapes":[2.6063745979676254,2.6426638742734156,2.9362374889797067,2.666666666666667,1.0],"offset":2}},"exposure":62.0,"rate":1.0796627854176861,"distribution":{"weights":[0.6428267403863981,3.1623646207813905e-11,0.01305457309166581,0.3441186864903126,0.0],"means":[46.73493183968351,47.68493183970688,58.12499998974899,105.01560407967676,46.500000000001],"shapes":[2.4374574978531145,2.5350058754337286,2.8301886772764826,2.6666666666666665,1.0],"offset":0}},{"step":4,"mean":68.26596219226995,"p_no_failure":0.000509784832553801,"mtbf_hours":10.693469725717293,"quantiles":{"0.05":11,"0.25":30,"0.5":54,"0.75":90,"0.95":176},"cumulative":{"mean":249.15917726525464,"quantiles":{"0.05":50,"0.25":117,"0.5":197,"0.75":321,"0.95":635},"distribution":{"weights":[0.6584532113715659,1.2538887888437628e-10,0.013491388730553831,0.32805539977249126,0.0],"means":[176.093328204094,177.01804512086372,219.01190128105097,390.95587263038874,175.20952105547696],"shapes":[2.59098189687832,2.6180782750705727,2.9519226551523703,2.6666666666666665,1.0],"offset":2}},"exposure":60.0,"rate":1.1377660365378326,"distribution":{"weights":[0.582637439099157,2.7738702294415972e-11,0.011413385169916485,0.4059491757031878,0.0],"means":[45.2284137796081,46.17841377963071,56.24999998972153,101.6683727088217,45.000000000001],"shapes":[2.361254501851721,2.4589285674521135,2.8301886772056695,2.666666666666667,1.0],"offset":0}},{"step":5,"mean":73.22931868585957,"p_no_failure":0.000499342784735069,"mtbf_hours":9.968684853283518,"quantiles":{"0.05":12,"0.25":32,"0.5":58,"0.75":98,"0.95":188},"cumulative":{"mean":322.3884959511141,"quantiles":{"0.05":64,"0.25":150,"0.5":254,"0.75":418,"0.95":823},"distribution":{"weights":[0.6230511542657294,1.4930034217420868e-10,0.01250818872885297,0.36444065685611726,0.0],"means":[221.42423202026743,222.34826622786966,275.38651047302,491.12326729115324,220.30920841771916],"shapes":[2.5702657619811737,2.591646672742806,2.961666719214363,2.6666666666666665,1.0],"offset":2}},"exposure":62.0,"rate":1.1811180433203157,"distribution":{"weights":[0.5369860768260057,2.6417797578706555e-11,0.010211271993307,0.4528026511542696,0.0],"means":[46.73660786047865,47.686607860502015,58.124999989063646,104.98807964079285,46.500000000001],"shapes":[2.297759765832635,2.389851924034431,2.8301886771453617,2.6666666666666665,1.0],"offset":0}},{"step":6,"mean":72.98670523034778,"p_no_failure":0.0005765539760758603,"mtbf_hours":10.001821533060063,"quantiles":{"0.05":12,"0.25":32,"0.5":58,"0.75":98,"0.95":186},"cumulative":{"mean":395.3752011814618,"quantiles":{"0.05":77,"0.25":183,"0.5":311,"0.75":516,"0.95":1008},"distribution":{"weights":[0.5939861450232283,1.706160089227464e-10,0.011717897211967986,0.39429595759418784,0.0],"means":[265.3356909832247,266.25943621243607,329.9958284859844,588.1435384938243,263.99666283670246],"shapes":[2.5481683995850823,2.5658625322552147,2.967952428970093,2.6666666666666665,1.0],"offset":2}},"exposure":60.0,"rate":1.216445087172463,"distribution":{"weights":[0.5005258557792759,2.3829942765894315e-11,0.00927740562020697,0.4901967385766873,0.0],"means":[45.22932305228183,46.17932305230444,56.24999998914623,101.64573040780391,45.000000000001],"shapes":[2.2299197333426766,2.3222936858421463,2.8301886770919316,2.6666666666666665,1.0],"offset":0}}],"running":{"period":"2025-06","failures":2,"start":"2025-06-01","days":30,"counted":[0,2,2,2,2,2,2,2,2,2],"low":[4,5,5,6,6,6,7,7,7,8,8,9,9,9,10,10,10,11,11,12,12],"median":[14,15,17,18,20,21,22,24,25,27,28,30,31,33,34,36,37,39,40,42,43],"high":[38,43,47,52,56,60,65,69,73,78,82,87,91,95,100,104,108,113,117,122,126],"unreported":12.6,"exposure":19.0},"comparison":null,"gate":null}', true, NULL, 12.6);
INSERT INTO public.series VALUES (11, 'pump', '', 2, '4dbc2607a43cd5bcf4af3ce15d6e4f5c', 'too-short', 'month', '2025-06-01', '2025-06-01', 2, NULL, 'steady', 52.31260968637369, 12, 126, 13.954570501768512, 0.8866544014639609, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"pump","product":"pump","version":null,"status":"too-short","period":"month","period_hours":730.0,"start":"2025-06-01","periods":[],"counts":[],"exposure":null,"rates":null,"trend":{"laplace":null,"verdict":"steady"},"models":{},"forecast":[],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'Too new', 8, true, '{"nowcast":[{"step":1,"mean":52.31260968637369,"p_no_failure":0.0,"mtbf_hours":13.954570501768512,"quantiles":{"0.05":12,"0.25":26,"0.5":43,"0.75":67,"0.95":126},"cumulative":{"mean":52.31260968637369,"quantiles":{"0.05":12,"0.25":26,"0.5":43,"0.75":67,"0.95":126},"distribution":{"weights":[0.831468936379733,3.693625763018451e-11,0.018670419829750512,0.14986064375358024,0.0],"means":[42.20175067595129,43.15175067597239,52.49999999161208,95.04141674046669,42.000000000001],"shapes":[2.5558951411926643,2.668804816501625,2.8301886774609533,2.666666666666667,3.0],"offset":2}},"exposure":59.0,"rate":0.8866544014639609,"distribution":{"weights":[0.831468936379733,3.693625763018451e-11,0.018670419829750512,0.14986064375358024,0.0],"means":[42.20175067595129,43.15175067597239,52.49999999161208,95.04141674046669,42.000000000001],"shapes":[2.5558951411926643,2.668804816501625,2.8301886774609533,2.666666666666667,3.0],"offset":2}},{"step":2,"mean":61.64151269071442,"p_no_failure":0.00042808881566066897,"mtbf_hours":11.84266848970379,"quantiles":{"0.05":11,"0.25":28,"0.5":49,"0.75":80,"0.95":158},"cumulative":{"mean":113.95412237708811,"quantiles":{"0.05":24,"0.25":55,"0.5":91,"0.75":145,"0.95":285},"distribution":{"weights":[0.7547114904030501,7.065625427162848e-11,0.01628763384972198,0.22900087567657165,0.0],"means":[87.07337324829872,88.0034434307933,108.30422517531849,194.21247790775223,86.6433801546507],"shapes":[2.609244406005881,2.66448993648602,2.9038093575556907,2.6666666666666665,1.0],"offset":2}},"exposure":62.0,"rate":0.9942179466244262,"distribution":{"weights":[0.7317163511186924,3.599428274278743e-11,0.015602156983312767,0.2526814918620006,0.0],"means":[46.73200011524724,47.682000115270604,58.1249999902289,105.03368693178011,46.500000000001],"shapes":[2.5151687159144442,2.6157494280950053,2.8301886773683007,2.6666666666666665,1.0],"offset":0}},{"step":3,"mean":66.93909269589653,"p_no_failure":0.0004444937050600384,"mtbf_hours":10.905436130070973,"quantiles":{"0.05":12,"0.25":30,"0.5":52,"0.75":88,"0.95":174},"cumulative":{"mean":180.89321507298465,"quantiles":{"0.05":37,"0.25":86,"0.5":143,"0.75":232,"0.95":459},"distribution":{"weights":[0.7000338031310054,9.997760886725529e-11,0.014676236041069662,0.2852899607279474,0.0],"means":[132.25469802975186,133.18073297203438,164.49304891821234,294.0738495979686,131.5944391570663],"shapes":[2.6063745979676254,2.6426638742734156,2.9362374889797067,2.666666666666667,1.0],"offset":2}},"exposure":62.0,"rate":1.0796627854176861,"distribution":{"weights":[0.6428267403863981,3.1623646207813905e-11,0.01305457309166581,0.3441186864903126,0.0],"means":[46.73493183968351,47.68493183970688,58.12499998974899,105.01560407967676,46.500000000001],"shapes":[2.4374574978531145,2.5350058754337286,2.8301886772764826,2.6666666666666665,1.0],"offset":0}},{"step":4,"mean":68.26596219226995,"p_no_failure":0.000509784832553801,"mtbf_hours":10.693469725717293,"quantiles":{"0.05":11,"0.25":30,"0.5":54,"0.75":90,"0.95":176},"cumulative":{"mean":249.15917726525464,"quantiles":{"0.05":50,"0.25":117,"0.5":197,"0.75":321,"0.95":635},"distribution":{"weights":[0.6584532113715659,1.2538887888437628e-10,0.013491388730553831,0.32805539977249126,0.0],"means":[176.093328204094,177.01804512086372,219.01190128105097,390.95587263038874,175.20952105547696],"shapes":[2.59098189687832,2.6180782750705727,2.9519226551523703,2.6666666666666665,1.0],"offset":2}},"exposure":60.0,"rate":1.1377660365378326,"distribution":{"weights":[0.582637439099157,2.7738702294415972e-11,0.011413385169916485,0.4059491757031878,0.0],"means":[45.2284137796081,46.17841377963071,56.24999998972153,101.6683727088217,45.000000000001],"shapes":[2.361254501851721,2.4589285674521135,2.8301886772056695,2.666666666666667,1.0],"offset":0}},{"step":5,"mean":73.22931868585957,"p_no_failure":0.000499342784735069,"mtbf_hours":9.968684853283518,"quantiles":{"0.05":12,"0.25":32,"0.5":58,"0.75":98,"0.95":188},"cumulative":{"mean":322.3884959511141,"quantiles":{"0.05":64,"0.25":150,"0.5":254,"0.75":418,"0.95":823},"distribution":{"weights":[0.6230511542657294,1.4930034217420868e-10,0.01250818872885297,0.36444065685611726,0.0],"means":[221.42423202026743,222.34826622786966,275.38651047302,491.12326729115324,220.30920841771916],"shapes":[2.5702657619811737,2.591646672742806,2.961666719214363,2.6666666666666665,1.0],"offset":2}},"exposure":62.0,"rate":1.1811180433203157,"distribution":{"weights":[0.5369860768260057,2.6417797578706555e-11,0.010211271993307,0.4528026511542696,0.0],"means":[46.73660786047865,47.686607860502015,58.124999989063646,104.98807964079285,46.500000000001],"shapes":[2.297759765832635,2.389851924034431,2.8301886771453617,2.6666666666666665,1.0],"offset":0}},{"step":6,"mean":72.98670523034778,"p_no_failure":0.0005765539760758603,"mtbf_hours":10.001821533060063,"quantiles":{"0.05":12,"0.25":32,"0.5":58,"0.75":98,"0.95":186},"cumulative":{"mean":395.3752011814618,"quantiles":{"0.05":77,"0.25":183,"0.5":311,"0.75":516,"0.95":1008},"distribution":{"weights":[0.5939861450232283,1.706160089227464e-10,0.011717897211967986,0.39429595759418784,0.0],"means":[265.3356909832247,266.25943621243607,329.9958284859844,588.1435384938243,263.99666283670246],"shapes":[2.5481683995850823,2.5658625322552147,2.967952428970093,2.6666666666666665,1.0],"offset":2}},"exposure":60.0,"rate":1.216445087172463,"distribution":{"weights":[0.5005258557792759,2.3829942765894315e-11,0.00927740562020697,0.4901967385766873,0.0],"means":[45.22932305228183,46.17932305230444,56.24999998914623,101.64573040780391,45.000000000001],"shapes":[2.2299197333426766,2.3222936858421463,2.8301886770919316,2.6666666666666665,1.0],"offset":0}}],"running":{"period":"2025-06","failures":2,"start":"2025-06-01","days":30,"counted":[0,2,2,2,2,2,2,2,2,2],"low":[4,5,5,6,6,6,7,7,7,8,8,9,9,9,10,10,10,11,11,12,12],"median":[14,15,17,18,20,21,22,24,25,27,28,30,31,33,34,36,37,39,40,42,43],"high":[38,43,47,52,56,60,65,69,73,78,82,87,91,95,100,104,108,113,117,122,126],"unreported":12.6,"exposure":19.0},"comparison":null,"gate":null}', true, NULL, 12.6);
INSERT INTO public.series VALUES (12, 'tasmota', '', 2, '5d8947dd9eb3f940ec6951b93f5a37de', 'too-short', 'month', '2025-06-01', '2025-06-01', 0, NULL, 'steady', 14.787985544712418, 0, 49, 34.55507840841194, 0.7041897878434484, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"tasmota","product":"tasmota","version":null,"status":"too-short","period":"month","period_hours":730.0,"start":"2025-06-01","periods":[],"counts":[],"exposure":null,"rates":null,"trend":{"laplace":null,"verdict":"steady"},"models":{},"forecast":[],"nowcast":null,"running":null,"comparison":null,"gate":null}', 'Too new', 8, true, '{"nowcast":[{"step":1,"mean":14.787985544712418,"p_no_failure":0.10628004769006964,"mtbf_hours":34.55507840841194,"quantiles":{"0.05":0,"0.25":3,"0.5":9,"0.75":21,"0.95":49},"cumulative":{"mean":14.787985544712418,"quantiles":{"0.05":0,"0.25":3,"0.5":9,"0.75":21,"0.95":49},"distribution":{"weights":[0.8740301098548109,1.1647682902405053e-11,1.660657208777824e-11,0.1259698901169348,0.0],"means":[12.660088745740323,13.610088745746653,10.505376344096826,29.552195240566498,12.367088607595933],"shapes":[0.7223015955737566,0.8313888988097297,0.6066817200940787,2.666666666666667,1.0],"offset":0}},"exposure":21.0,"rate":0.7041897878434484,"distribution":{"weights":[0.8740301098548109,1.1647682902405053e-11,1.660657208777824e-11,0.1259698901169348,0.0],"means":[12.660088745740323,13.610088745746653,10.505376344096826,29.552195240566498,12.367088607595933],"shapes":[0.7223015955737566,0.8313888988097297,0.6066817200940787,2.666666666666667,1.0],"offset":0}},{"step":2,"mean":25.613311463696263,"p_no_failure":0.05898842776923896,"mtbf_hours":28.500805178381004,"quantiles":{"0.05":0,"0.25":6,"0.5":18,"0.75":37,"0.95":78},"cumulative":{"mean":40.40129700840868,"quantiles":{"0.05":1,"0.25":9,"0.5":27,"0.75":58,"0.95":125},"distribution":{"weights":[0.786233078736507,2.648387198482505e-11,1.4938428496780658e-11,0.21376692122207064,0.0],"means":[31.86532336009425,32.81131688043525,26.3935939740086,71.79654190210414,31.070939741524],"shapes":[0.7676523759611664,0.813357611651925,0.6349064719241293,2.666666666666667,1.0],"offset":0}},"exposure":31.0,"rate":0.8262358536676214,"distribution":{"weights":[0.7473185081085988,1.520146986428994e-11,1.4199051654621988e-11,0.2526814918620006,0.0],"means":[19.324285715174565,20.274285715184227,16.00000000001632,44.2134285732876,18.83544303797568],"shapes":[0.7829192161750655,0.8601618970022629,0.6486746216064706,2.6666666666666665,1.0],"offset":0}},{"step":3,"mean":27.90287763522838,"p_no_failure":0.05813864922443633,"mtbf_hours":26.162176157714605,"quantiles":{"0.05":0,"0.25":7,"0.5":20,"0.75":41,"0.95":82},"cumulative":{"mean":68.30417464363707,"quantiles":{"0.05":1,"0.25":16,"0.5":48,"0.75":99,"0.95":205},"distribution":{"weights":[0.7261247647289484,3.924475683993624e-11,1.3796370530857802e-11,0.2738752352180104,0.0],"means":[51.06021172622484,52.00495153898347,42.27002240789685,114.02305283075142,49.7609124548168],"shapes":[0.7607129595946299,0.7889180610590948,0.6319445454836299,2.6666666666666665,1.0],"offset":0}},"exposure":31.0,"rate":0.9000928269428509,"distribution":{"weights":[0.6558813134838775,1.3348243319895973e-11,1.2461744956684061e-11,0.3441186864903126,0.0],"means":[19.334033296992004,20.28403329700167,16.00000000001633,44.234873253285585,18.83544303797568],"shapes":[0.7329919614903887,0.8053692100211726,0.6191559262067221,2.666666666666667,1.0],"offset":0}},{"step":4,"mean":28.520255249432857,"p_no_failure":0.04922248637177899,"mtbf_hours":25.595843852572692,"quantiles":{"0.05":1,"0.25":8,"0.5":21,"0.75":42,"0.95":81},"cumulative":{"mean":96.82442989306992,"quantiles":{"0.05":2,"0.25":25,"0.5":70,"0.75":141,"0.95":283},"distribution":{"weights":[0.6811509500143261,5.0237076569292075e-11,1.2941868051472595e-11,0.31884904992249496,0.0],"means":[69.64007288420375,70.58430381974023,57.63709604035778,154.89783675579744,67.85126495883497],"shapes":[0.7698488641153451,0.790754823803237,0.6400158168943514,2.6666666666666665,1.0],"offset":0}},"exposure":30.0,"rate":0.9506751749810952,"distribution":{"weights":[0.5940508242738232,1.1702101160563008e-11,1.1286965661639432e-11,0.4059491757031878,0.0],"means":[18.71388044283071,19.663880442840068,15.483870967757749,42.87053697413372,18.22784810126682],"shapes":[0.7731099050293165,0.8518979835538412,0.653507602027207,2.666666666666667,1.0],"offset":0}},{"step":5,"mean":30.617800097228326,"p_no_failure":0.05019550490464896,"mtbf_hours":23.842340000974897,"quantiles":{"0.05":0,"0.25":8,"0.5":23,"0.75":45,"0.95":86},"cumulative":{"mean":127.44222999029824,"quantiles":{"0.05":3,"0.25":34,"0.5":94,"0.75":186,"0.95":367},"distribution":{"weights":[0.6432201937937835,6.053783491017176e-11,1.2221183683464306e-11,0.35677980613345756,0.0],"means":[88.81490868117561,89.75857544533768,73.49599325297324,197.0814659391941,86.5205996521484],"shapes":[0.7631741596226658,0.7794107594259783,0.6372182979940005,2.6666666666666665,1.0],"offset":0}},"exposure":31.0,"rate":0.9876709708783331,"distribution":{"weights":[0.5471973488241941,1.1139558990596996e-11,1.0396749628068878e-11,0.4528026511542696,0.0],"means":[19.339605836356938,20.289605836366608,16.000000000016332,44.247132839888216,18.83544303797568],"shapes":[0.7189886427566908,0.7899893013998863,0.6191559262067222,2.6666666666666665,1.0],"offset":0}},{"step":6,"mean":30.56019625579409,"p_no_failure":0.04810209610798858,"mtbf_hours":23.88728115126535,"quantiles":{"0.05":1,"0.25":9,"0.5":24,"0.75":45,"0.95":84},"cumulative":{"mean":158.00242624609234,"quantiles":{"0.05":4,"0.25":43,"0.5":119,"0.75":230,"0.95":448},"distribution":{"weights":[0.6122782543693078,6.969176297919644e-11,1.1633286834562025e-11,0.38772174554936717,0.0],"means":[107.38517405120956,108.32860845593726,88.85475587210372,237.93563395206567,104.60116830503078],"shapes":[0.7591268515490537,0.7724788283940116,0.6361521504250408,2.6666666666666665,1.0],"offset":0}},"exposure":30.0,"rate":1.0186732085264696,"distribution":{"weights":[0.5098032614035823,1.0044145814888969e-11,9.686261967042942e-12,0.4901967385766873,0.0],"means":[18.716903649811513,19.66690364982087,15.48387096775775,42.877188029491364,18.22784810126682],"shapes":[0.717041575799352,0.7902177892381246,0.6231402820302729,2.6666666666666665,1.0],"offset":0}}],"running":{"period":"2025-06","failures":0,"start":"2025-06-01","days":30,"counted":[0,0,0,0,0,0,0,0,0,0],"low":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"median":[0,1,1,1,2,2,3,3,4,4,5,5,5,6,6,7,7,8,8,9,9],"high":[2,4,7,9,11,14,16,18,21,23,25,28,30,33,35,37,40,42,44,47,49],"unreported":0.0,"exposure":1.0},"comparison":null,"gate":null}', true, NULL, NULL);
INSERT INTO public.series VALUES (13, 'valve', '2', 2, '36bca89a54dd0c037dd4794b1e436d16', 'too-short', 'month', '2025-05-01', '2025-06-01', 53, 31, 'steady', 156.22465452849715, 91, 217, 4.672757972825855, 0.6509360605354048, '1', 91.72202974237005, 8.049927493071907, 1135.3270272449006, 'worse', NULL, NULL, NULL, '{"name":"valve 2","product":"valve","version":"2","status":"too-short","period":"month","period_hours":730.0,"start":"2025-05-01","periods":["2025-05"],"counts":[31],"exposure":[48.0],"rates":null,"trend":{"laplace":null,"verdict":"steady"},"models":{},"forecast":[],"nowcast":null,"running":null,"comparison":{"predecessor":"1","ratio":21.50625,"low":9.613055337393822,"high":48.45912786600798,"basis":"exposure","verdict":"worse"},"gate":null}', 'Stop roll-out', 1, false, '{"nowcast":[{"step":1,"mean":156.22465452849715,"p_no_failure":0.0,"mtbf_hours":4.672757972825855,"quantiles":{"0.05":91,"0.25":136,"0.5":155,"0.75":175,"0.95":217},"cumulative":{"mean":156.22465452849715,"quantiles":{"0.05":91,"0.25":136,"0.5":155,"0.75":175,"0.95":217},"distribution":{"weights":[0.8397642513496315,9.196818489787034e-11,0.08824239701867212,0.07199335153972831,0.0],"means":[104.04083706561194,104.99083706566395,49.51931731335767,159.5310590013567,113.75235972213306],"shapes":[19.27908069245663,19.601256628980316,0.8534126980662035,7.66581437998385,54.0],"offset":53}},"exposure":240.0,"rate":0.6509360605354048,"distribution":{"weights":[0.8397642513496315,9.196818489787034e-11,0.08824239701867212,0.07199335153972831,0.0],"means":[104.04083706561194,104.99083706566395,49.51931731335767,159.5310590013567,113.75235972213306],"shapes":[19.27908069245663,19.601256628980316,0.8534126980662035,7.66581437998385,54.0],"offset":53}},{"step":2,"mean":163.92254759667114,"p_no_failure":0.0016227787830973741,"mtbf_hours":4.453322686249079,"quantiles":{"0.05":71,"0.25":128,"0.5":158,"0.75":192,"0.95":279},"cumulative":{"mean":320.14720212516835,"quantiles":{"0.05":168,"0.25":270,"0.5":314,"0.75":364,"0.95":479},"distribution":{"weights":[0.8019291126595699,2.2084805224181705e-10,0.08034000510808935,0.11773088201149277,0.0],"means":[263.6992253730353,264.65675288448057,125.65636320376993,387.18713912464034,288.64636048864463],"shapes":[21.88116475767314,22.034003246424867,0.8598191435372488,8.725347807267198,1.0],"offset":53}},"exposure":248.0,"rate":0.6609780145027062,"distribution":{"weights":[0.7723926239465978,1.2819091764141346e-10,0.07574928285789628,0.15185809306731496,0.0],"means":[157.66770418778208,158.6177041878609,75.14904846245082,240.0180890093231,172.6248349007842],"shapes":[18.891268412003893,19.10650251250274,0.8568662504591341,7.848850809859699,1.0],"offset":0}},{"step":3,"mean":172.1913226298647,"p_no_failure":0.0014110047102779773,"mtbf_hours":4.239470310412666,"quantiles":{"0.05":76,"0.25":129,"0.5":161,"0.75":202,"0.95":314},"cumulative":{"mean":492.3385247550329,"quantiles":{"0.05":256,"0.25":407,"0.5":479,"0.75":562,"0.95":774},"distribution":{"weights":[0.7704116131173362,3.399469853594759e-10,0.07466830894754002,0.15492007759517676,0.0],"means":[425.5003486769836,426.46464730079464,202.82605615941517,622.1494171450895,465.91055294584015],"shapes":[21.712640383674966,21.808733289668723,0.8614548094608426,8.840450635464126,1.0],"offset":53}},"exposure":248.0,"rate":0.6943198493139705,"distribution":{"weights":[0.7078024652196109,1.174337364943264e-10,0.06586419762784369,0.2263333370351117,0.0],"means":[157.6174923687794,158.5674923688582,75.14979721220266,246.00702921184617,172.6248349007842],"shapes":[16.494337953590616,16.683771196559267,0.8568649806388423,7.27853406849137,1.0],"offset":0}},{"step":4,"mean":173.9322538381054,"p_no_failure":0.0012936358847170251,"mtbf_hours":4.197036397168047,"quantiles":{"0.05":75,"0.25":125,"0.5":160,"0.75":206,"0.95":331},"cumulative":{"mean":666.2707785931383,"quantiles":{"0.05":347,"0.25":541,"0.5":642,"0.75":763,"0.95":1085},"distribution":{"weights":[0.7433661275181047,4.4732559486802454e-10,0.07021694774474434,0.18641692428982537,0.0],"means":[583.8870277842734,584.8573318401844,278.369952634988,856.5888090360629,639.4388718660329],"shapes":[21.028898907435735,21.097623468443505,0.8621849690582815,8.756802918176803,1.0],"offset":53}},"exposure":240.0,"rate":0.7247177243254391,"distribution":{"weights":[0.6555006508715268,1.0523538262380418e-10,0.05868223073056766,0.2858171182926702,0.0],"means":[152.51489583064208,153.46489583071832,72.7261246240038,243.83042390301745,167.05629183946863],"shapes":[14.584218323908294,14.758120478789786,0.8566213003970302,6.757512010165127,1.0],"offset":0}},{"step":5,"mean":186.4068589489932,"p_no_failure":0.0011370420025909752,"mtbf_hours":3.9161649100033977,"quantiles":{"0.05":78,"0.25":130,"0.5":169,"0.75":223,"0.95":363},"cumulative":{"mean":852.6776375421316,"quantiles":{"0.05":442,"0.25":681,"0.5":815,"0.75":980,"0.95":1427},"distribution":{"weights":[0.717949114981867,5.511036086875741e-10,0.06629809233827619,0.21575279212875315,0.0],"means":[748.7637836857953,749.7392341959462,357.01076657474624,1105.1268731244832,820.0798862396299],"shapes":[20.189090229242918,20.241033548431602,0.8626202736301347,8.601873370193488,1.0],"offset":53}},"exposure":248.0,"rate":0.7516405602781984,"distribution":{"weights":[0.6120420496584833,1.0152733078304769e-10,0.053076181027641826,0.3348817692123475,0.0],"means":[157.58878706081506,158.53878706089387,75.15075328519319,256.70904663896937,172.6248349007842],"shapes":[13.198978595272118,13.352189761646743,0.8568633619565889,6.367620948199821,1.0],"offset":0}},{"step":6,"mean":186.93472754434123,"p_no_failure":0.0010657385064034605,"mtbf_hours":3.9051063951016953,"quantiles":{"0.05":76,"0.25":127,"0.5":167,"0.75":226,"0.95":372},"cumulative":{"mean":1039.612365086473,"quantiles":{"0.05":535,"0.25":818,"0.5":987,"0.75":1199,"0.95":1777},"distribution":{"weights":[0.6952649945025096,6.452814989061524e-10,0.06297780015800065,0.2417572046942083,0.0],"means":[909.6748018284998,910.6549400282644,433.760866515473,1351.893581215525,996.3769722806409],"shapes":[19.363031709292525,19.40434378308557,0.8628939639042553,8.426174412196332,1.0],"offset":53}},"exposure":240.0,"rate":0.7788946981014218,"distribution":{"weights":[0.5729433205922249,9.197207191774052e-11,0.048344495060085924,0.378712184255717,0.0],"means":[152.49932266341244,153.4493226634887,72.7268802349739,253.61031122325844,167.05629183946863],"shapes":[11.946883079830561,12.090588289185058,0.8566199803777838,5.965127828423215,1.0],"offset":0}}],"running":{"period":"2025-06","failures":53,"start":"2025-06-01","days":30,"counted":[7,12,18,24,30,36,40,48,53,53],"low":[53,54,56,58,60,62,64,65,67,69,71,73,75,77,79,81,83,85,87,89,91],"median":[55,60,65,70,75,80,85,90,95,100,105,110,115,120,125,130,135,140,145,150,155],"high":[58,66,74,82,90,98,106,114,122,130,138,146,154,162,169,177,185,193,201,209,217],"unreported":0.0,"exposure":80.0},"comparison":{"predecessor":"1","ratio":91.72202974237005,"low":8.049927493071907,"high":1135.3270272449006,"basis":"exposure","verdict":"worse"},"gate":{"verdict":"stop","baseline":"1","ratio":91.72202974237005,"low":8.049927493071907,"high":1135.3270272449006,"reason":"Release 2 fails 92 times as often as 1 (8 to 1,135 times): 84 failures on 8 devices against less than 1 expected.","cause":"failures","lacks":null,"since":"2025-05-26","through":"2025-06-09","settled":false,"devices":8,"device_days":120,"failures":84,"silent":0,"rate":{"value":700.0,"low":579.285042032759,"high":839.2640619442897},"baseline_rate":{"value":7.6317543556919105,"low":2.9351587499294203,"high":19.843449539832555},"outlier_devices":[],"outlier_site":null,"outlier_days":[],"days_needed":null,"devices_needed":null}}', true, NULL, NULL);
INSERT INTO public.spent_keys VALUES (-1951890565661442978);
INSERT INTO public.stints VALUES (1, 1, '2025-01-01 00:00:00-08', '2025-06-01 02:00:00-07', 19, 4, 2649600, 0, 0);
INSERT INTO public.stints VALUES (3, 14, '2025-02-28 23:00:00-08', '2025-05-25 01:00:00-07', 1, 1, 3600, 0, 0);
INSERT INTO public.stints VALUES (3, 3, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 1, 1, 3600, 0, 0);
INSERT INTO public.stints VALUES (3, 4, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 26, 26, 93600, 0, 0);
INSERT INTO public.stints VALUES (1, 19, '2025-01-01 00:00:00-08', '2025-06-02 03:00:00-07', 2, 1, 1800, 0, 0);
INSERT INTO public.stints VALUES (3, 15, '2025-03-01 00:00:00-08', '2025-05-25 01:00:00-07', 2, 2, 7200, 0, 0);
INSERT INTO public.stints VALUES (3, 5, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 5, 5, 18000, 0, 0);
INSERT INTO public.stints VALUES (3, 6, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 4, 4, 14400, 0, 0);
INSERT INTO public.stints VALUES (3, 7, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 2, 2, 7200, 0, 0);
INSERT INTO public.stints VALUES (3, 8, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 3, 3, 10800, 0, 0);
INSERT INTO public.stints VALUES (3, 16, '2025-03-01 00:00:00-08', '2025-05-25 01:00:00-07', 1, 1, 3600, 0, 0);
INSERT INTO public.stints VALUES (1, 20, '2025-01-01 00:00:00-08', '2025-06-01 01:00:00-07', 1, 1, 34200, 0, 0);
INSERT INTO public.stints VALUES (2, 24, '2025-03-02 00:00:00-08', '2025-05-02 01:00:00-07', 1, 1, 1980000, 0, 0);
INSERT INTO public.stints VALUES (1, 21, '2025-01-01 00:00:00-08', '2025-06-10 05:00:00-07', 1, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (1, 22, '2025-01-01 00:00:00-08', '2025-06-03 03:00:00-07', 1, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (1, 23, '2025-01-01 00:00:00-08', '2025-06-09 03:00:00-07', 2, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (3, 17, '2025-03-01 00:00:00-08', '2025-05-25 01:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (3, 18, '2025-03-01 00:00:00-08', '2025-05-25 01:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (3, 9, '2025-03-01 00:00:00-08', '2025-05-25 01:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (3, 10, '2025-03-01 00:00:00-08', '2025-05-25 01:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (3, 11, '2025-03-01 00:00:00-08', '2025-05-25 01:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (3, 12, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 2, 2, 7200, 0, 0);
INSERT INTO public.stints VALUES (3, 13, '2025-03-01 00:00:00-08', '2025-06-09 01:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (1, 2, '2025-03-31 14:00:00-07', '2025-04-30 13:59:59-07', 4, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (5, 25, '2025-03-04 02:00:00-08', '2025-03-04 02:30:00-08', 2, 2, 1800, 0, 0);
INSERT INTO public.stints VALUES (5, 26, '2025-04-30 15:30:00-07', '2025-04-30 15:30:00-07', 1, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (6, 14, '2025-05-26 00:00:00-07', '2025-06-09 02:00:00-07', 15, 15, 54000, 0, 0);
INSERT INTO public.stints VALUES (6, 15, '2025-05-26 00:00:00-07', '2025-06-09 01:00:00-07', 14, 14, 50400, 0, 0);
INSERT INTO public.stints VALUES (6, 18, '2025-05-26 00:00:00-07', '2025-06-09 01:00:00-07', 7, 7, 25200, 0, 0);
INSERT INTO public.stints VALUES (6, 9, '2025-05-26 00:00:00-07', '2025-06-09 01:00:00-07', 7, 7, 25200, 0, 0);
INSERT INTO public.stints VALUES (6, 10, '2025-05-26 00:00:00-07', '2025-06-09 01:00:00-07', 13, 13, 46800, 0, 0);
INSERT INTO public.stints VALUES (6, 16, '2025-05-26 01:00:00-07', '2025-06-09 01:00:00-07', 14, 14, 50400, 0, 0);
INSERT INTO public.stints VALUES (6, 17, '2025-05-26 01:00:00-07', '2025-06-09 01:00:00-07', 7, 7, 25200, 0, 0);
INSERT INTO public.stints VALUES (6, 11, '2025-05-26 01:00:00-07', '2025-06-09 01:00:00-07', 7, 7, 25200, 0, 0);
INSERT INTO public.stints VALUES (8, 27, '2025-06-01 03:00:00-07', '2025-06-02 03:00:00-07', 2, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (7, 30, '2025-06-10 05:00:00-07', '2025-06-10 05:00:00-07', 1, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (8, 28, '2025-06-02 03:00:00-07', '2025-06-02 03:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.stints VALUES (9, 29, '2025-06-10 05:00:00-07', '2025-06-10 05:00:00-07', 0, 0, 0, 0, 0);
INSERT INTO public.suspects VALUES (4, '1', 26, 1.40620422512288);
INSERT INTO public.suspects VALUES (1, '1.0', 19, 2.0628556944136305);
INSERT INTO public.track_record VALUES (1, 'month', '2025-05-01', 4.559419743541074, 0, 12, 0);
INSERT INTO public.track_record VALUES (2, 'month', '2025-05-01', 4.559419743541074, 0, 12, 0);
INSERT INTO public.track_record VALUES (3, 'month', '2025-05-01', 7.902295652969061, 1, 19, 0);
INSERT INTO public.track_record VALUES (4, 'month', '2025-05-01', 1.343871995851343, 0, 5, 0);
INSERT INTO public.track_record VALUES (5, 'month', '2025-05-01', 8.592099253278558, 1, 20, 0);
INSERT INTO public.track_record VALUES (6, 'month', '2025-05-01', 12.969005121645967, 2, 28, 13);
INSERT INTO public.track_record VALUES (7, 'month', '2025-05-01', 12.969005121645967, 2, 28, 44);
INSERT INTO public.track_record VALUES (8, 'month', '2025-05-01', 1.5821709967136808, 0, 6, 1);
INSERT INTO public.track_record VALUES (9, 'month', '2025-05-01', 1.5821709967136808, 0, 6, 1);
INSERT INTO public.track_record VALUES (1, 'month', '2025-06-01', 1.7002682469130757, 0, 6, NULL);
INSERT INTO public.track_record VALUES (2, 'month', '2025-06-01', 1.7002682469130757, 0, 6, NULL);
INSERT INTO public.track_record VALUES (3, 'month', '2025-06-01', 2.048439846332278, 0, 8, NULL);
INSERT INTO public.track_record VALUES (4, 'month', '2025-06-01', 0.8230915687523744, 0, 3, NULL);
INSERT INTO public.track_record VALUES (5, 'month', '2025-06-01', 2.0173049906767706, 0, 8, NULL);
INSERT INTO public.track_record VALUES (6, 'month', '2025-06-01', 11.329231027616618, 2, 24, NULL);
INSERT INTO public.track_record VALUES (7, 'month', '2025-06-01', 21.871838561278835, 2, 59, NULL);
INSERT INTO public.track_record VALUES (8, 'month', '2025-06-01', 1.3414281809126645, 0, 5, NULL);
INSERT INTO public.track_record VALUES (9, 'month', '2025-06-01', 1.3414281809126645, 0, 5, NULL);
SELECT pg_catalog.setval('public.alerts_id_seq', 4, true);
SELECT pg_catalog.setval('public.devices_id_seq', 30, true);
SELECT pg_catalog.setval('public.exclusions_id_seq', 1, true);
SELECT pg_catalog.setval('public.failures_id_seq', 162, true);
SELECT pg_catalog.setval('public.mutes_id_seq', 1, true);
SELECT pg_catalog.setval('public.notifications_id_seq', 6, true);
SELECT pg_catalog.setval('public.rejections_id_seq', 5, true);
SELECT pg_catalog.setval('public.releases_id_seq', 9, true);
SELECT pg_catalog.setval('public.runs_id_seq', 2, true);
SELECT pg_catalog.setval('public.series_id_seq', 13, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.attribute_drops
    ADD CONSTRAINT attribute_drops_pkey PRIMARY KEY (product, reason);
ALTER TABLE ONLY public.attribute_sightings
    ADD CONSTRAINT attribute_sightings_pkey PRIMARY KEY (product, device);
ALTER TABLE ONLY public.attribute_spans
    ADD CONSTRAINT attribute_spans_pkey PRIMARY KEY (product, device, name, since);
ALTER TABLE ONLY public.attribute_values
    ADD CONSTRAINT attribute_values_pkey PRIMARY KEY (product, name, value);
ALTER TABLE ONLY public.checks
    ADD CONSTRAINT checks_pkey PRIMARY KEY (series_id);
ALTER TABLE ONLY public.exclusions
    ADD CONSTRAINT exclusions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.failure_days
    ADD CONSTRAINT failure_days_pkey PRIMARY KEY (release_id, day, device_id, kind);
ALTER TABLE ONLY public.findings
    ADD CONSTRAINT findings_pkey PRIMARY KEY (product, version, place);
ALTER TABLE ONLY public.inbox
    ADD CONSTRAINT inbox_pkey PRIMARY KEY (client_id, "position");
ALTER TABLE ONLY public.link_outages
    ADD CONSTRAINT link_outages_pkey PRIMARY KEY (device_id, "time");
ALTER TABLE ONLY public.mutes
    ADD CONSTRAINT mutes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.nowcast_track_record
    ADD CONSTRAINT nowcast_track_record_pkey PRIMARY KEY (series_id, period, start, third);
ALTER TABLE ONLY public.nowcasts
    ADD CONSTRAINT nowcasts_pkey PRIMARY KEY (series_id, step);
ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT pk_alerts PRIMARY KEY (id);
ALTER TABLE ONLY public.arrivals
    ADD CONSTRAINT pk_arrivals PRIMARY KEY (product, hour);
ALTER TABLE ONLY public.curves
    ADD CONSTRAINT pk_curves PRIMARY KEY (series_id, model, start);
ALTER TABLE ONLY public.device_months
    ADD CONSTRAINT pk_device_months PRIMARY KEY (month, device_id);
ALTER TABLE ONLY public.devices
    ADD CONSTRAINT pk_devices PRIMARY KEY (id);
ALTER TABLE ONLY public.failures
    ADD CONSTRAINT pk_failures PRIMARY KEY (id);
ALTER TABLE ONLY public.fits
    ADD CONSTRAINT pk_fits PRIMARY KEY (series_id, run_id, model);
ALTER TABLE ONLY public.forecasts
    ADD CONSTRAINT pk_forecasts PRIMARY KEY (series_id, run_id, step);
ALTER TABLE ONLY public.imported_counts
    ADD CONSTRAINT pk_imported_counts PRIMARY KEY (release_id, start);
ALTER TABLE ONLY public.memos
    ADD CONSTRAINT pk_memos PRIMARY KEY (product, device);
ALTER TABLE ONLY public.meta
    ADD CONSTRAINT pk_meta PRIMARY KEY (key);
ALTER TABLE ONLY public.notifications
    ADD CONSTRAINT pk_notifications PRIMARY KEY (id);
ALTER TABLE ONLY public.points
    ADD CONSTRAINT pk_points PRIMARY KEY (series_id, start);
ALTER TABLE ONLY public.rejection_days
    ADD CONSTRAINT pk_rejection_days PRIMARY KEY (day, reason);
ALTER TABLE ONLY public.rejections
    ADD CONSTRAINT pk_rejections PRIMARY KEY (id);
ALTER TABLE ONLY public.release_days
    ADD CONSTRAINT pk_release_days PRIMARY KEY (release_id, day);
ALTER TABLE ONLY public.release_kinds
    ADD CONSTRAINT pk_release_kinds PRIMARY KEY (release_id, month, kind);
ALTER TABLE ONLY public.releases
    ADD CONSTRAINT pk_releases PRIMARY KEY (id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT pk_runs PRIMARY KEY (id);
ALTER TABLE ONLY public.series
    ADD CONSTRAINT pk_series PRIMARY KEY (id);
ALTER TABLE ONLY public.spent_keys
    ADD CONSTRAINT pk_spent_keys PRIMARY KEY (digest);
ALTER TABLE ONLY public.stints
    ADD CONSTRAINT pk_stints PRIMARY KEY (release_id, device_id);
ALTER TABLE ONLY public.suspects
    ADD CONSTRAINT pk_suspects PRIMARY KEY (device_id);
ALTER TABLE ONLY public.track_record
    ADD CONSTRAINT pk_track_record PRIMARY KEY (series_id, period, start);
ALTER TABLE ONLY public.report_delays
    ADD CONSTRAINT report_delays_pkey PRIMARY KEY (release_id, arrived, days_late);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (product);
ALTER TABLE ONLY public.rollouts
    ADD CONSTRAINT rollouts_pkey PRIMARY KEY (product, version);
ALTER TABLE ONLY public.running_days
    ADD CONSTRAINT running_days_pkey PRIMARY KEY (series_id, day);
ALTER TABLE ONLY public.devices
    ADD CONSTRAINT uq_devices_product_name UNIQUE (product, name);
ALTER TABLE ONLY public.failures
    ADD CONSTRAINT uq_failures_device_id_key UNIQUE (device_id, key);
ALTER TABLE ONLY public.notifications
    ADD CONSTRAINT uq_notifications_event_channel UNIQUE (event, channel);
ALTER TABLE ONLY public.releases
    ADD CONSTRAINT uq_releases_product_version UNIQUE (product, version);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT uq_runs_slot UNIQUE (slot);
ALTER TABLE ONLY public.series
    ADD CONSTRAINT uq_series_product_version UNIQUE (product, version);
CREATE UNIQUE INDEX ix_alerts_firing ON public.alerts USING btree (product, version, rule) WHERE (resolved IS NULL);
CREATE INDEX ix_alerts_resolved ON public.alerts USING btree (resolved);
CREATE INDEX ix_attribute_spans_values ON public.attribute_spans USING btree (product, name, value, since);
CREATE INDEX ix_failure_days_excluded ON public.failure_days USING btree (release_id) WHERE ((excluded > 0) OR (excluded_imported > 0));
CREATE INDEX ix_failures_conflicts ON public.failures USING btree (conflict) WHERE (conflict IS NOT NULL);
CREATE INDEX ix_failures_outages ON public.failures USING btree (device_id, ended) WHERE (ended IS NOT NULL);
CREATE INDEX ix_failures_received ON public.failures USING btree (received) WHERE (source IS NULL);
CREATE INDEX ix_notifications_alert_id ON public.notifications USING btree (alert_id);
CREATE INDEX ix_notifications_due ON public.notifications USING btree (due);
CREATE INDEX ix_rejections_received ON public.rejections USING btree (received);
CREATE INDEX ix_runs_finished ON public.runs USING btree (finished);
ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT fk_alerts_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.checks
    ADD CONSTRAINT fk_checks_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.curves
    ADD CONSTRAINT fk_curves_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.fits
    ADD CONSTRAINT fk_fits_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.fits
    ADD CONSTRAINT fk_fits_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.forecasts
    ADD CONSTRAINT fk_forecasts_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.forecasts
    ADD CONSTRAINT fk_forecasts_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.notifications
    ADD CONSTRAINT fk_notifications_alert_id FOREIGN KEY (alert_id) REFERENCES public.alerts(id);
ALTER TABLE ONLY public.nowcast_track_record
    ADD CONSTRAINT fk_nowcast_track_record_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.nowcasts
    ADD CONSTRAINT fk_nowcasts_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.points
    ADD CONSTRAINT fk_points_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.running_days
    ADD CONSTRAINT fk_running_days_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.series
    ADD CONSTRAINT fk_series_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.track_record
    ADD CONSTRAINT fk_track_record_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
