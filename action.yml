name: qlpress
description:
  Check change notes, query help and guides in a pull request, preview help, release packs, or build the site.
branding:
  icon: book-open
  color: purple

inputs:
  command:
    description: >-
      check (what the branch changed), lint (the whole workspace), preview (render changed query help and upload it),
      comment (post that upload, from a workflow_run workflow), site (build the site), release-pr (keep a pull request
      open with the pending release) or publish (make the tag and the GitHub release of each new version).
    default: check
  working-directory:
    description: A folder in the qlpress workspace.
    default: .
  base:
    description: For check and preview, the ref to compare with. By default, the base of the event.
    default: ""
  strict:
    description: For check and lint, true makes warnings fail the step too.
    default: "false"
  post:
    description: For preview, true posts the comment from this job and uploads nothing.
    default: "false"
  site-base:
    description: For site, the path under which the site is served.
    default: ""
  site-url:
    description: For site, the full address of the site's home page.
    default: ""
  version:
    description: For release-pr, a version or one of major, minor and patch. By default, the notes decide.
    default: ""
  token:
    description: The token for GitHub's API. The commands lint and site do not get it, and preview gets it only to post.
    default: ${{ github.token }}

outputs:
  site:
    description: The folder that site built.
    value: ${{ runner.temp }}/qlpress-site
  pull-request:
    description: The number of the pull request that release-pr left open, if any.
    value: ${{ steps.run.outputs.pull-request }}
  packs:
    description: The packs that publish released, in dependency order, as a JSON array of name, version, dir and tag.
    value: ${{ steps.run.outputs.packs }}

runs:
  using: composite
  steps:
    - name: Find qlpress
      id: find
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
      run: node "$GITHUB_ACTION_PATH/action/setup.mjs" find

    # A copy that "qlpress init" made skips the next three steps, unless it builds the site.
    - name: Restore qlpress from the cache
      id: restore
      if: steps.find.outputs.cache-key != ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.find.outputs.folder }}
        key: ${{ steps.find.outputs.cache-key }}

    - name: Install qlpress
      if: steps.find.outputs.cache-key != '' && steps.restore.outputs.cache-hit != 'true'
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
        QLPRESS: ${{ steps.find.outputs.folder }}
      run: node "$GITHUB_ACTION_PATH/action/setup.mjs" install

    # Saved at the end of the job, it would be lost whenever the check fails.
    - name: Save qlpress to the cache
      if: steps.find.outputs.cache-key != '' && steps.restore.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.find.outputs.folder }}
        key: ${{ steps.find.outputs.cache-key }}

    - name: Download the help preview
      if: inputs.command == 'comment'
      uses: actions/download-artifact@v8
      with:
        # A run that failed early has no artifact. That is an error with "name", but not with "pattern".
        pattern: qlpress-preview
        merge-multiple: true
        # A fork made this artifact, so it is unpacked away from all code.
        path: ${{ runner.temp }}/qlpress-preview
        run-id: ${{ github.event.workflow_run.id }}
        github-token: ${{ inputs.token }}

    - name: Run qlpress
      id: run
      shell: bash
      # Inputs reach the script as variables, never as text of its own.
      env:
        QLPRESS: ${{ steps.find.outputs.folder }}
        COMMAND: ${{ inputs.command }}
        FOLDER: ${{ inputs.working-directory }}
        BASE: ${{ inputs.base }}
        STRICT: ${{ inputs.strict == 'true' && 'yes' || '' }}
        POST: ${{ inputs.post == 'true' && 'yes' || '' }}
        SITE_BASE: ${{ inputs.site-base }}
        SITE_URL: ${{ inputs.site-url }}
        VERSION: ${{ inputs.version }}
        # A merge queue's event has no labels, and each of its pull requests has passed the gate already.
        QUEUED: ${{ github.event_name == 'merge_group' && 'yes' || '' }}
        GITHUB_TOKEN: >-
          ${{ (contains(fromJSON('["check", "comment", "release-pr", "publish"]'), inputs.command) || (inputs.command ==
          'preview' && inputs.post == 'true')) && inputs.token || '' }}
      run: |
        qlpress() { node "$QLPRESS/dist/action/qlpress.cjs" -C "$FOLDER" "$@"; }
        fail() { echo "::error::$1"; exit 2; }
        preview="$RUNNER_TEMP/qlpress-preview/comment.md"

        case "$COMMAND" in
          check) qlpress check ${BASE:+"--base=$BASE"} ${STRICT:+--strict} ${QUEUED:+--no-gate} ;;
          lint) qlpress lint ${STRICT:+--strict} ;;
          preview)
            if [ -n "$POST" ]; then
              qlpress qhelp preview --diff --post ${BASE:+"--base=$BASE"}
            elif [[ ${GITHUB_SERVER_URL:-https://github.com} =~ ^https://(github\.com|.*\.ghe\.com)/?$ ]]; then
              mkdir -p "$RUNNER_TEMP/qlpress-preview"
              echo "upload=true" >> "$GITHUB_OUTPUT"
              qlpress qhelp preview --diff ${BASE:+"--base=$BASE"} > "$preview"
            else
              fail 'GitHub Enterprise Server cannot run the action that uploads the preview. Set the input "post: true", and give the job "pull-requests: write".'
            fi
            ;;
          comment)
            if [ -e "$preview" ]; then
              qlpress qhelp preview --post --body-file "$preview"
            else
              echo "The preview's workflow uploaded no preview. Nothing was posted."
            fi
            ;;
          site)
            qlpress site build --out-dir "$RUNNER_TEMP/qlpress-site" ${SITE_BASE:+"--base=$SITE_BASE"} ${SITE_URL:+"--url=$SITE_URL"}
            ;;
          release-pr)
            if [[ $VERSION =~ ^(major|minor|patch)$ ]]; then option=--bump; else option=--to; fi
            qlpress github release-pr ${VERSION:+"$option=$VERSION"}
            ;;
          publish) qlpress github publish ;;
          *) fail 'The input "command" must be check, lint, preview, comment, site, release-pr or publish.' ;;
        esac

    # A page that fails to render fails the step above, and its errors belong in the comment.
    - name: Upload the help preview
      if: ${{ !cancelled() && steps.run.outputs.upload == 'true' }}
      uses: actions/upload-artifact@v7
      with:
        name: qlpress-preview
        path: ${{ runner.temp }}/qlpress-preview/comment.md
        overwrite: true
        retention-days: 1
